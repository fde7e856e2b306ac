ui-staff = Сотрудники
ui-staff-about = PIN-код для каждого, чтобы важное мог менять только владелец.
ui-staff-turn-on = Включить вход по PIN-коду
ui-staff-first-owner = Вы станете владельцем. Кассиров можно добавить потом.
ui-staff-turn-off = Выключить вход по PIN-коду
ui-staff-turn-off-text = Все сотрудники и PIN-коды будут удалены, и любой у кассы сможет делать всё. Журнал действий останется.
ui-staff-add = Добавить сотрудника
ui-staff-edit = Изменить
ui-staff-remove = Удалить
ui-staff-remove-text = { $name } больше не сможет войти. В продажах имя сохранится.
ui-staff-name = Имя
ui-staff-keep-pin = Чтобы не менять PIN-код, оставьте поле пустым.
ui-staff-idle = Блокировать при простое
ui-staff-idle-minutes = { $minutes ->
    [0] Никогда
   *[other] Через { $minutes } мин
}
ui-staff-limit = Наибольшая скидка кассира, %
ui-staff-limit-hint = Все скидки одной продажи вместе.
ui-role = Роль
ui-role-owner = Владелец
ui-role-cashier = Кассир
ui-pin = PIN-код
ui-pin-enter = Подтвердить
ui-pin-new = Новый PIN-код, 4–8 цифр
ui-pin-again = PIN-код ещё раз
ui-pins-differ = PIN-коды не совпадают.
ui-pin-forgot = Забыли PIN-код?
ui-lock = Заблокировать или сменить сотрудника
ui-locked = Закрыто
ui-lock-title = Кто за кассой?
ui-lock-to-payment = Показать оплату
ui-approval-title = Нужен владелец
ui-approval-text = PIN-код владельца разрешает одно это действие. В журнал попадут оба имени.
ui-recovery-code = Код восстановления
ui-recovery-text = Если владелец забудет PIN-код, с этим кодом можно задать новый. Запишите его и храните вдали от кассы. Больше он показан не будет.
ui-recovery-kept = Код записан
ui-recovery-use = Введите код восстановления и задайте новый PIN-код.
ui-recovery-renew = Новый код восстановления
ui-recovery-renew-text = Старый код перестанет действовать.
ui-endpoints-approve = Разрешить эти серверы
ui-wallet-notice = { $changes ->
    [1] Кошелёк магазина изменён.
   *[other] Кошелёк меняли несколько раз. Проверьте журнал действий.
}
ui-wallet-notice-old = Был
ui-wallet-notice-new = Стал
ui-wallet-notice-seen = Всё верно
ui-audit = Журнал действий
ui-audit-empty = Записей пока нет.
ui-audit-approved = { $by }, с разрешения: { $owner }
ui-audit-command-line = командная строка
ui-audit-wrong-pin = Неверный код
ui-audit-failed = Не выполнено
ui-audit-action = { $action ->
    [sign_in] Вход
    [recover_owner] Вход по коду восстановления
    [turn_staff_on] Вход по PIN-коду включён
    [turn_staff_off] Вход по PIN-коду выключен
    [save_person] Сотрудник сохранён
    [change_pin] PIN-код изменён
    [remove_person] Удаление сотрудника
    [person_removed] Сотрудник удалён
    [change_staff_rules] Правила для сотрудников изменены
    [renew_recovery_code] Новый код восстановления
    [audit_log] Просмотр журнала действий
    [set_up] Настройка магазина
    [open_books] Переход к другому учёту
    [choose_language] Язык изменён
    [approve_endpoints] Разрешение серверов
    [endpoints_approved] Серверы разрешены
    [change_wallet] Смена кошелька
    [wallet_changed] Кошелёк изменён
    [acknowledge_wallet] Новый кошелёк подтверждён
    [change_settings] Настройки изменены
    [change_counter_settings] Налоги, чаевые или клавиатура изменены
    [change_receipt_settings] Настройки чеков изменены
    [add_token] Токен добавлен
    [remove_token] Токен удалён
    [set_key] Ключ задан
    [connect_provider] Сервис подключён
    [disconnect_provider] Сервис отключён
    [set_listener] Вебхуки изменены
    [set_manifest] Манифест TON Connect изменён
    [save_manifest] Файлы манифеста сохранены
    [refresh_wallet_apps] Список кошельков обновлён
    [invite_owner_wallet] Показан код для кошелька владельца
    [disconnect_owner_wallet] Кошелёк владельца отключён
    [set_tonpay_key] Ключ TON Pay задан
    [remove_tonpay_key] Ключ TON Pay удалён
    [set_loyalty] Карты лояльности изменены
    [change_bot] Изменены настройки Telegram
    [pair_owner] Показан код для уведомлений в Telegram
    [unpair_owner] Уведомления в Telegram отключены
    [remove_bot_webhook] Вебхук бота удалён
    [set_storefront] Изменён адрес витрины
    [give_card] Выдана карта лояльности
    [loyalty] Просмотрены карты лояльности
    [provider_account] Просмотрен баланс сервиса
    [reveal_refund] Показан чек возврата
    [test_key] Ключ проверен
    [remove_key] Ключ удалён
    [accept_order] Принята неполная или поздняя оплата
    [take_cash] Доплата наличными к поздней оплате
    [attach_payment] Платёж привязан
    [dismiss_payment] Платёж скрыт
    [start_refund] Начат возврат
    [cancel_refund] Возврат отменён
    [undo_payment] Платёж возвращён во входящие
    [large_discount] Скидка выше предела
    [edit_cart] Изменение продажи со скидкой
    [scan] Добавление в продажу со скидкой
    [save_product] Товар сохранён
    [choose_import] Открыт файл для импорта
    [commit_import] Импорт каталога
    [save_export] Экспорт продаж
    [save_backup] Копия сохранена в файл
    [back_up_now] Создана резервная копия
    [choose_backup_folder] Изменена папка для копий
    [forget_backup_folder] Сброшена папка для копий
    [restore] Восстановление из копии
    [export_catalog] Экспорт каталога
    [report] Просмотр отчёта
    [print_report] Печать отчёта
    [reconcile] Просмотр сверки
    [wallet_balances] Просмотр остатков
    [open_shift] Смена открыта
    [move_cash] Внесение или изъятие наличных
    [close_shift] Смена закрыта
   *[other] { $action }
}
