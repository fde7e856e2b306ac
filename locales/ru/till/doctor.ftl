warning-never-read = Касса ещё ни разу не читала блокчейн, поэтому платёж появится только после «tontill sync», «tontill watch» или открытия окна. Если проверить платежи не удаётся, запустите «tontill doctor».

doctor-summary-ok = Всё в порядке.
doctor-summary-warnings = Сбоев нет. Предупреждений: { $count }.
doctor-summary-failed = Не пройдено проверок: { $count }. У каждой сказано, что делать. Деньги в кошельке не затронуты.

doctor-title-database = База данных
doctor-title-disk = Диск
doctor-title-backup = Резервная копия
doctor-title-keyring = Хранилище ключей
doctor-title-clock = Часы
doctor-title-environment = Адреса сервисов
doctor-title-rest = { $service }, чтение платежей
doctor-title-key = { $service }, ключ
doctor-title-stream = { $service }, мгновенные уведомления
doctor-title-rate = { $service }, курсы
doctor-title-agreement = Курсы в целом
doctor-title-legacy = { $service }, старый поток ещё работает
doctor-title-header = { $service }, поток принимает ключ в заголовке
doctor-title-keyless = { $service }, поток открывается без ключа
doctor-title-cap = { $service }, потоков одновременно
doctor-title-frames = { $service }, названия кадров потока
doctor-title-bounds = { $service }, граница after_lt
doctor-title-final = { $service }, выдаёт только окончательные транзакции
doctor-title-ton = { $service }, ещё даёт курс для «ton»

doctor-not-asked = Не проверялось: адреса сервисов использовать нельзя.
doctor-not-used = Эта касса этим не пользуется.
doctor-too-slow = Нет результата за { $seconds } с.
doctor-no-answer = Нет пригодного ответа: { $cause }.
doctor-yes = Да.

doctor-books-absent = Касса ещё не настроена.
doctor-books-restoring = Восстановление было прервано.
doctor-books-sound = Все страницы целы.
doctor-books-large = База открывается, но слишком велика, чтобы проверить её за отведённое время. Целиком она проверяется при каждом копировании.
doctor-books-damaged = База повреждена ({ $cause }).
doctor-books-too-new = База создана более новой версией Tontill.
doctor-books-busy = Базу удерживает другая программа.
doctor-disk-writable = Запись работает. Объём свободного места система не сообщает.
doctor-disk-free = Запись работает, свободно { $megabytes } МБ.
doctor-disk-low = Свободно всего { $megabytes } МБ.
doctor-disk-full = Диск заполнен, продажи сохранить нельзя.
doctor-disk-read-only = В папку данных нельзя писать, продажи сохранить нельзя.
doctor-disk-error = Диск сообщил об ошибке ({ $cause }).
doctor-backup-needless = Настоящих продаж нет, копировать нечего.
doctor-backup-none = Резервных копий ещё нет.
doctor-backup-age = { $days ->
    [0] Последней меньше суток.
    [one] Последней { $days } день.
    [few] Последней { $days } дня.
   *[other] Последней { $days } дней.
}
doctor-keyring-ok = Доступно.
doctor-keyring-missing = На компьютере нет хранилища ключей, поэтому ключи не сохраняются.
doctor-keyring-locked = Хранилище заблокировано или не отвечает, сохранённые ключи недоступны.
doctor-clock-ok = Расхождение с платёжными сервисами: { $seconds } с.
doctor-clock-ahead = Спешат примерно на { $minutes } мин, поэтому заказы истекают не вовремя.
doctor-clock-behind = Отстают примерно на { $minutes } мин, поэтому заказы истекают не вовремя.
doctor-clock-unknown = Ни один платёжный сервис не сообщил время. Причиной может быть и неверная дата на компьютере.
doctor-environment-usual = Ни один не заменён.
doctor-environment-practice = Учебный режим работает с имитацией сети, поэтому о настоящих сервисах проверка ничего не говорит.
doctor-environment-replaced = Переменные окружения подменяют настоящие сервисы: { $endpoints }.

doctor-key-none = Ключа нет. Касса работает и без него, но запросов разрешено меньше.
doctor-key-accepted = Ключ принят.
doctor-key-refused = Ключ отклонён, касса работает без него.
doctor-rest-answers = Отвечает и не отстаёт.
doctor-rest-reads = Не отстаёт, история кошелька читается.
doctor-stream-open = Подключено через { $transport }.
doctor-stream-closed = Недоступны: { $cause }. Без уведомлений оплата видна на несколько секунд позже.
doctor-rate-prices = { $prices }
doctor-rate-stale = Время курса { $asset } в { $currency } расходится с часами компьютера больше чем на 5 минут.
doctor-rate-missing = Нет курса { $asset } в { $currency }.
doctor-rates-ok = Все нужные курсы есть.
doctor-rates-disagree = Курс { $asset } в { $currency } у сервисов расходится больше чем на 3%, поэтому QR-код создать нельзя.
doctor-rates-none = Ни у одного сервиса нет свежего курса { $asset } в { $currency }, поэтому QR-код создать нельзя.

doctor-needs-key = Это видно только с рабочим ключом.
doctor-needs-history = История кошелька слишком коротка, чтобы судить.
doctor-legacy-gone = Нет. TonAPI теперь шлёт уведомления только с ключом.
doctor-header-refused = Нет. Касса передаёт его в адресе, и это работает.
doctor-header-unproven = Поток открылся, но и без ключа отказа не было, так что заголовок мог не учитываться. Касса на него не полагается.
doctor-keyless-refused = Нет, нужен ключ.
doctor-cap-above = Не меньше { $count }. Кассе нужен один.
doctor-cap-reached = { $count }, не считая уже открытых. Кассе нужен один.
doctor-frames-known = Первый кадр называется «{ $name }» и подтверждает подписку. Остальные приходят только при платеже.
doctor-frames-strange = Первый кадр называется «{ $name }» и не похож на подтверждение из документации. Остальные приходят только при платеже.
doctor-bounds-exclusive = Граница не включается, сначала старые, как и ожидает касса.
doctor-bounds-inclusive = Граница включается. Повторную транзакцию касса отбрасывает.
doctor-bounds-ignored = Граница или порядок не соблюдаются, поэтому догрузка через этот сервис может застрять.
doctor-final-so-far = Все выданные сейчас транзакции окончательны (проверено: { $count }). Что он выдаёт во время платежа, так не увидеть.
doctor-final-marked = Нет, но остальные он помечает, и касса ждёт, пока они станут окончательными.
doctor-final-unconfirmed = Он выдаёт транзакции, которых нет среди окончательных у TON Center (найдено: { $count }).
doctor-final-no-witness = TON Center не ответил, сравнить не с чем.
doctor-ton-gone = Нет. Касса не берёт курсы у TonAPI, так что ничего не меняется.

doctor-do-set-up = Откройте окно или выполните «tontill setup».
doctor-do-open = Откройте окно, и оно завершится.
doctor-do-restore = Сохраните копию папки данных. Затем восстановите резервную копию в окне или командой «tontill restore ФАЙЛ».
doctor-do-update = Установите новую версию.
doctor-do-free-space = Освободите место на диске с папкой данных.
doctor-do-permissions = Проверьте, что диск подключён и у этого пользователя есть право записи в папку данных и её файлы.
doctor-do-back-up = Сделайте её в настройках, в разделе «Резервные копии», или выполните «tontill backup».
doctor-do-backup-folder = Подключите этот диск или выберите другую папку в разделе «Резервные копии».
doctor-do-keyring = Касса продаёт и без ключей. Чтобы их сохранять, установите GNOME Keyring или KWallet.
doctor-do-unlock = Разблокируйте хранилище и перезапустите кассу.
doctor-do-clock = Проверьте дату и включите автоматическую установку времени в настройках компьютера.
doctor-do-environment = Исправьте или удалите переменную и повторите проверку.
doctor-do-trust = Такой сервер может подделать платёж. Удалите те, которым не доверяете.
doctor-do-key = Скопируйте ключ заново, проверьте, что он для этой сети, и замените его в разделе «Ключи» или в переменной TONTILL_…_KEY.
doctor-do-get-key = Получите у сервиса бесплатный ключ и добавьте его в разделе «Ключи».
doctor-do-connect = Проверьте интернет и дату, а также не блокирует ли сервис брандмауэр или прокси.
doctor-do-outage = Сбой на стороне сервиса. Пока касса использует другой, если он работает. Повторите проверку позже.
doctor-do-wait = Повторите через минуту. Если не проходит, лимит могут делить несколько касс: дайте каждой свой ключ.
doctor-do-again = Повторите через минуту. Если ничего не изменится, сохраните отчёт для поддержки и сообщите о проблеме.
doctor-do-report = Установите последнюю версию Tontill. Если не поможет, сохраните отчёт для поддержки и сообщите о проблеме.
doctor-do-stale = Проверьте часы. Если они верны, отстаёт сервис: повторите позже.
doctor-do-manual-rate = Повторите позже или задайте курс вручную в разделе «Курсы».
doctor-do-step-keys = Ответ даёт шаг 3 проверки в тестовой сети.
doctor-do-step-pay = Ответ даёт шаг 9 проверки в тестовой сети, после платежей из предыдущих шагов.
doctor-do-step-stream = Остальные проверяются на шаге 5 проверки в тестовой сети.
doctor-do-step-final = За платежом следят шаги 4 и 5 проверки в тестовой сети.
