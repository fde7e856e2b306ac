### The window's words. Every id here starts with "ui-".

## Everywhere

ui-product = Tontill
ui-close = Закрыть
ui-go-back = Назад
ui-loading = Загрузка…
ui-remove = Удалить
ui-save = Сохранить
ui-saved = Сохранено.
ui-show-more = Показать ещё
ui-try-again = Повторить
ui-undo = Вернуть
ui-view = Открыть
ui-gram-long = GRAM (ранее Toncoin)
ui-unexpected = Не получилось. Деньги не затронуты. Повторите, а если ошибка останется, перезапустите Tontill. ({ $detail })

## The frame

ui-nav = Разделы
ui-sale = Продажа
ui-orders = Заказы
ui-inbox = Входящие
ui-settings = Настройки
ui-practice = Учебный режим
ui-practice-banner = Деньги ненастоящие. Не отдавайте товар по этим продажам.
ui-testnet = Тестовая сеть
ui-testnet-banner = Здесь платят тестовыми монетами, которые ничего не стоят.
ui-watch-starting = Подключение…
ui-watch-live = Платежи отслеживаются онлайн
ui-watch-polling = Платежи проверяются регулярно
ui-watch-cannot-check = Не удаётся проверить платежи
ui-rate-loading = Получаем курс…
ui-rate-fixed = Фиксированный курс
ui-rate-age =
    { $minutes ->
        [0] Курс обновлён только что
        [one] Курс обновлён { $minutes } минуту назад
        [few] Курс обновлён { $minutes } минуты назад
       *[many] Курс обновлён { $minutes } минут назад
    }
ui-rate-unavailable = Нет курса
ui-arrived-paid = Оплачено: { $total }, заказ { $reference }.
ui-arrived-unsettled = Проверьте заказ { $reference } ({ $total }).
ui-arrived-unlabelled = Поступил платёж { $amount } без подходящего номера заказа. Он во «Входящих».

## First start

ui-setup-pitch = Принимайте USDT и GRAM на кассе.
ui-setup-direct = Деньги идут сразу в ваш кошелёк
ui-setup-no-account = Без аккаунта и регистрации
ui-setup-no-keys = Касса не может тратить ваши деньги
ui-setup-practice-hint = Присматриваетесь? Начните с учебной продажи.
ui-setup-title = Настройте магазин
ui-setup-testnet = Это кошелёк тестовой сети
ui-setup-start = Начать продавать
ui-shop-name = Название магазина
ui-currency = Валюта ваших цен
ui-wallet-address = Адрес вашего кошелька TON
ui-wallet-placeholder = UQ…, ссылка на кошелёк или имя .ton
ui-wallet-hint = Скопируйте его в кошельке, в разделе «Получить». Никогда и нигде не вводите секретную фразу.
ui-wallet-confirm-title = Получать платежи на этот кошелёк?
ui-wallet-resolved = { $name } указывает на адрес ниже. Касса сохранит этот адрес, даже если имя потом свяжут с другим.
ui-wallet-compare = Сверьте его с адресом в приложении кошелька. Деньги, отправленные не на тот адрес, не вернуть.
ui-wallet-use = Да, на этот кошелёк
ui-problem-title = Tontill не может открыть свои данные
ui-problem-text = Пока это не исправлено, касса не может продавать. Платежи покупателей по-прежнему приходят в ваш кошелёк.

## Sale

ui-amount = Сумма
ui-note = Заметка
ui-pays-in = Покупатель платит в
ui-charge = К оплате
ui-charge-amount = К оплате { $amount }
ui-sale-unit = Валюта этой цены
ui-sale-other-currencies = Другие валюты
ui-sale-keypad = Клавиатура
ui-sale-erase = Стереть
ui-sale-note-placeholder = По желанию, видна только вам
ui-sale-cannot-check = Нет связи. Продажу начать можно, но подтвердить оплату касса пока не сможет.
ui-open-orders = Открытые заказы
ui-open-orders-empty = Нет заказов, ждущих оплаты.

## An order

ui-status-open = Ждёт оплаты
ui-status-partial = Оплачено частично
ui-status-paid = Оплачено
ui-status-review = Нужно решение
ui-status-expired = Срок истёк
ui-status-cancelled = Отменён
ui-status-unchecked = Ещё не проверен
ui-status-on-its-way = Платёж в пути
ui-rate = 1 { $asset } = { $rate }
ui-remark-rest = Получено { $received }, осталось доплатить { $missing }. Теперь в коде только остаток.
ui-remark-short = Получено { $received }, не хватает { $missing }.
ui-remark-over = Покупатель переплатил { $excess }.
ui-remark-late = Платёж { $amount } пришёл после истечения срока или отмены заказа.
ui-remark-wrong-asset = Платёж { $amount } пришёл вместо { $asset } и не засчитан. Возможно, кошелёк покупателя неверно прочитал код.
ui-cannot-check-text = Касса сейчас не может проверить оплату: возможно, покупатель уже заплатил. Не просите платить ещё раз. Касса всё проверит сама.
ui-accept = Засчитать оплату
ui-accept-title = Принять неполную сумму?
ui-accept-text = Заказ будет отмечен как оплаченный, хотя не хватает { $missing }.
ui-cancel-order = Отменить заказ
ui-cancel-title = Отменить этот заказ?
ui-cancel-text = Возможно, покупатель уже отправил деньги. Отмена их не возвращает: они останутся в вашем кошельке, а заказ будет ждать вашего решения.

## Payment

ui-new-sale = Новая продажа
ui-due-rest = Осталось { $missing }
ui-time-left = Осталось времени
ui-progress-waiting = Ждём оплату
ui-progress-partial = Ждём доплату
ui-progress-on-its-way = Платёж в пути. Ждите «Оплачено».
ui-progress-cannot-check = Не удаётся проверить оплату
ui-suggested-payment = Платёж { $amount } без номера этого заказа, время: { $time }. Он от этого покупателя?
ui-amount-in = Сумма в { $asset }
ui-reference = Номер заказа
ui-reference-comment = Номер заказа, для комментария
ui-address = Адрес
ui-copy = Скопировать: { $name }
ui-qr-alt = QR-код для оплаты { $amount }
ui-qr-form = Кошелёк покупателя
ui-qr-universal = Любой кошелёк TON
ui-qr-keeper = Keeper (Tonkeeper)
ui-qr-my-wallet = My Wallet (MyTonWallet)
ui-qr-gram-wallet = Gram Wallet
ui-qr-tonhub = Tonhub
ui-qr-plain = Только адрес
ui-qr-save = Сохранить код как картинку
ui-qr-saved = Код сохранён.
ui-qr-not-saved = Не удалось сохранить картинку. Выберите другую папку. ({ $detail })
ui-hint-token = Отсканируйте кошельком. Встроенный кошелёк Telegram платит только в GRAM.
ui-hint-gram = Отсканируйте кошельком. Раньше GRAM назывался Toncoin.
ui-hint-plain = Только адрес. Покупатель сам вводит { $amount } и комментарий { $reference }.
ui-ended-unchecked = Ещё не проверен
ui-ended-unchecked-text = Время вышло, но с тех пор касса не смогла проверить оплату. Возможно, покупатель заплатил. Экран обновится сам.
ui-ended-on-its-way-text = Платёж отправлен, но ещё не подтверждён. Пока не отдавайте товар.
ui-ended-review-text = Деньги пришли, но не так, как было нужно. Засчитайте их или верните из своего кошелька.
ui-ended-expired-text = Оплата не пришла вовремя. Если она всё же придёт, касса сообщит.
ui-ended-cancelled-text = Заказ отменён. Если оплата всё же придёт, касса сообщит.
ui-paid-about = Получено { $received } · { $reference }

## The test customer

ui-customer = Учебный покупатель
ui-customer-hint = Сканирует код и…
ui-customer-outage = Отключить связь
ui-case-exact = Платит полностью
ui-case-short = Платит меньше
ui-case-over = Платит больше
ui-case-twice = Платит дважды
ui-case-late = Опаздывает
ui-case-wrong-asset = Шлёт не ту монету
ui-case-no-reference = Не пишет номер
ui-case-encrypted-comment = Шифрует номер
ui-case-typed-reference = Пишет номер сам
ui-case-never-final = Не завершает
ui-case-fake-token = Шлёт подделку
ui-case-spam = Шлёт спам

## Orders

ui-orders-filter = Какие заказы
ui-orders-all = Все
ui-orders-empty = Заказов пока нет. Здесь появится каждая продажа.
ui-order-details = Подробности заказа
ui-order-none = Здесь будут подробности заказа.
ui-show-code = Показать код
ui-created = Создан
ui-deadline = Оплатить до
ui-due = Выставлено
ui-received = Получено
ui-rate-label = Курс
ui-rate-with-source =
    { $source ->
        [manual] { $rate } (ваш курс)
        [peg] { $rate } (фиксированный)
        [direct] { $rate }
       *[feed] { $rate } ({ $source })
    }
ui-payment-origin = { $time } · от { $payer }
ui-comment-none = Без комментария
ui-comment-encrypted = Комментарий зашифрован, касса не может его прочитать
ui-tag-late = С опозданием
ui-tag-wrong-asset = Не та монета
ui-explorer = Открыть в обозревателе
ui-explorer-not-opened = Не удалось открыть браузер. ({ $detail })
ui-detach = Вернуть во «Входящие»

## Inbox

ui-inbox-about = Платежи, которые пришли в кошелёк, но не относятся ни к одному заказу. Привяжите каждый к заказу или скройте.
ui-inbox-empty = Разбирать нечего.
ui-suggested-order = Вероятно, за заказ { $reference }: { $total }, создан { $time }.
ui-on-order = В заказе { $reference }: { $total }, создан { $time }.
ui-attach = Привязать
ui-attached = Платёж { $amount } привязан к заказу { $reference }.
ui-dismiss = Скрыть
ui-dismissed = Платёж { $amount } скрыт. Деньги остаются в вашем кошельке.
ui-choose-order = Выбрать заказ…
ui-choose-title = За какой заказ платёж { $amount }?
ui-choose-reference = Выберите заказ выше или введите его номер
ui-pile-attached = Привязанные вручную
ui-pile-dismissed = Скрытые
ui-pile-dust = Мелочь и спам
ui-pile-other-tills = Платежи других касс
ui-pile-empty = Здесь пусто.

## Settings

ui-version = Tontill { $version }
ui-shop = Магазин
ui-shop-about = Изменения действуют для новых продаж. В созданных заказах цены останутся прежними.
ui-timezone = Часовой пояс
ui-sound = Звуковой сигнал, когда приходят деньги
ui-wallet = Кошелёк
ui-wallet-about = Куда идут деньги покупателей. После замены прежний кошелёк отслеживается, пока открыты его заказы, и ещё сутки.
ui-wallet-current = Платежи идут на
ui-wallet-new = Адрес нового кошелька
ui-wallet-change = Сменить кошелёк…
ui-wallet-changed = Оплата новых продаж пойдёт на этот кошелёк.
ui-payments = Платежи
ui-payments-about = Чем просить оплату и что считать оплаченным.
ui-default-method = Сначала предлагать
ui-default-method-hint = Кассир может сменить в любой продаже.
ui-expiry = Время на оплату, минут
ui-expiry-hint = Столько держится курс. Опоздавшие платежи ждут вашего решения.
ui-tolerance = Допустимая недоплата (%)
ui-tolerance-hint = При 0 засчитывается только полная сумма.
ui-rates = Курсы
ui-rates-about = Рыночные курсы берутся из двух независимых источников. Вместо них можно указать свой.
ui-margin = Наценка (%)
ui-margin-hint = Добавляется к платежу покупателя, чтобы покрыть ваши расходы на обмен.
ui-manual-rate = Цена 1 { $asset } в { $currency }
ui-market-rate = Рыночный курс
ui-usd-peg = Считать 1 USDT равным 1 доллару США
ui-tokens = Токены
ui-tokens-about = Чем могут платить покупатели.
ui-token-add-preset = Добавить { $symbol }
ui-token-other = Добавить другой токен
ui-token-master = Мастер-адрес
ui-token-master-hint = Возьмите его у эмитента токена. Название может скопировать кто угодно, а адрес — нет.
ui-token-symbol = Символ
ui-token-decimals = Знаков после запятой
ui-token-looked-up = Можно не заполнять
ui-token-feed = Id на CoinGecko, для курса
ui-token-rate = Или своя цена в { $currency }
ui-token-add = Добавить токен
ui-token-added = Теперь покупатели могут платить этим токеном.
ui-token-remove-title = Больше не принимать { $asset }?
ui-token-remove-text = В новых продажах его не будет. Прошлые заказы сохранятся.
ui-tills = Кассы
ui-tills-about = Несколько касс могут работать с одним кошельком. Каждая начинает номера заказов со своей метки и не трогает чужие.
ui-till-tag = Метка этой кассы
ui-till-unlabelled = Касса, которая разбирает платежи без номера заказа
ui-till-this = Эта касса
ui-till-unlabelled-hint = На одной кассе оставьте поле пустым, а на остальных укажите её метку.
ui-keys = Ключи
ui-keys-about = Необязательные ключи API: с ними платежи могут появляться быстрее. Они лежат в системном хранилище ключей. Ключ от кошелька кассе не нужен никогда.
ui-keyring-missing = На этом компьютере нет хранилища ключей. Касса работает и без него, а ключ может помнить до закрытия.
ui-key-label = Ключ { $service }
ui-key-placeholder = Вставьте ключ
ui-key-hold = Помнить до выхода
ui-key-test = Проверить
ui-key-works = { $service } принимает этот ключ.
ui-key-none = Нет ключа
ui-key-in-keyring = В хранилище ключей
ui-key-until-exit = Действует до выхода
ui-key-environment = Задан в окружении
ui-key-rejected = Отклонён
ui-practice-about = Ненастоящий магазин с учебным покупателем, чтобы освоить кассу. Работает без интернета и ведёт свои записи. Настоящие платежи появятся, когда вы из него выйдете.
ui-practice-try = Открыть учебный режим
ui-practice-leave = Выйти из учебного режима
ui-testnet-leave = Перейти на настоящие деньги
