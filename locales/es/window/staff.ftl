ui-staff = Personal
ui-staff-about = Un PIN para cada persona, para que solo un propietario cambie lo importante.
ui-staff-turn-on = Activar el personal
ui-staff-first-owner = Serás el propietario. Después podrás añadir cajeros.
ui-staff-turn-off = Desactivar el personal
ui-staff-turn-off-text = Se eliminan todas las personas y sus PIN, y cualquiera podrá hacerlo todo en la caja. El registro de actividad se conserva.
ui-staff-add = Añadir una persona
ui-staff-edit = Editar
ui-staff-remove = Eliminar
ui-staff-remove-text = { $name } ya no podrá entrar. Sus ventas conservan su nombre.
ui-staff-name = Nombre
ui-staff-keep-pin = Deja el PIN vacío para conservarlo.
ui-staff-idle = Bloquear si no se usa
ui-staff-idle-minutes = { $minutes ->
    [0] Nunca
   *[other] Tras { $minutes } min
}
ui-staff-limit = Descuento máximo del cajero, %
ui-staff-limit-hint = Todos los descuentos de una venta juntos.
ui-role = Función
ui-role-owner = Propietario
ui-role-cashier = Cajero
ui-pin = PIN
ui-pin-enter = Confirmar
ui-pin-new = PIN nuevo, de 4 a 8 cifras
ui-pin-again = Repite el PIN
ui-pins-differ = Los dos PIN no coinciden.
ui-pin-forgot = ¿Olvidaste tu PIN?
ui-lock = Bloquear o cambiar de persona
ui-locked = Bloqueada
ui-lock-title = ¿Quién está en la caja?
ui-lock-to-payment = Mostrar el pago
ui-approval-title = Hace falta un propietario
ui-approval-text = El PIN de un propietario autoriza solo esta acción. Se registran ambos nombres.
ui-recovery-code = Código de recuperación
ui-recovery-text = Si un propietario olvida su PIN, este código permite poner otro. Anótalo y guárdalo lejos de la caja. No se volverá a mostrar.
ui-recovery-kept = Ya lo he anotado
ui-recovery-use = Escribe tu código de recuperación y elige un PIN nuevo.
ui-recovery-renew = Nuevo código de recuperación
ui-recovery-renew-text = El código anterior dejará de servir.
ui-endpoints-approve = Autorizar estos servidores
ui-wallet-notice = { $changes ->
    [1] Se cambió la billetera de la tienda.
   *[other] La billetera se cambió varias veces. Mira el registro de actividad.
}
ui-wallet-notice-old = Antes
ui-wallet-notice-new = Ahora
ui-wallet-notice-seen = Es correcto
ui-audit = Registro de actividad
ui-audit-empty = Aún no hay nada registrado.
ui-audit-approved = { $by }, con autorización de { $owner }
ui-audit-command-line = línea de comandos
ui-audit-wrong-pin = PIN incorrecto
ui-audit-failed = No se hizo
ui-audit-action = { $action ->
    [sign_in] Entrada
    [recover_owner] Uso del código de recuperación
    [turn_staff_on] Personal activado
    [turn_staff_off] Personal desactivado
    [save_person] Persona guardada
    [change_pin] PIN cambiado
    [remove_person] Eliminación de una persona
    [person_removed] Persona eliminada
    [change_staff_rules] Reglas del personal cambiadas
    [renew_recovery_code] Nuevo código de recuperación
    [audit_log] Registro de actividad consultado
    [set_up] Tienda configurada
    [open_books] Cambio de libros
    [choose_language] Idioma cambiado
    [approve_endpoints] Autorización de servidores
    [endpoints_approved] Servidores autorizados
    [change_wallet] Cambio de billetera
    [wallet_changed] Billetera cambiada
    [acknowledge_wallet] Nueva billetera confirmada
    [change_settings] Ajustes cambiados
    [change_counter_settings] Impuestos, propinas o teclado cambiados
    [change_receipt_settings] Ajustes de recibos cambiados
    [add_token] Token añadido
    [remove_token] Token eliminado
    [set_key] Clave guardada
    [connect_provider] Proveedor conectado
    [disconnect_provider] Proveedor eliminado
    [set_listener] Webhooks cambiados
    [set_manifest] Manifiesto de TON Connect cambiado
    [save_manifest] Archivos del manifiesto guardados
    [refresh_wallet_apps] Lista de billeteras actualizada
    [invite_owner_wallet] Código para la billetera del propietario mostrado
    [disconnect_owner_wallet] Billetera del propietario desconectada
    [set_tonpay_key] Clave de TON Pay guardada
    [remove_tonpay_key] Clave de TON Pay eliminada
    [set_loyalty] Tarjetas de fidelidad cambiadas
    [change_bot] Ajustes de Telegram cambiados
    [pair_owner] Código de avisos de Telegram mostrado
    [unpair_owner] Avisos de Telegram desactivados
    [remove_bot_webhook] Webhook del bot eliminado
    [set_storefront] Dirección de la tienda cambiada
    [give_card] Tarjeta de fidelidad entregada
    [loyalty] Tarjetas de fidelidad consultadas
    [provider_account] Saldo del proveedor consultado
    [reveal_refund] Cheque de devolución mostrado
    [test_key] Clave probada
    [remove_key] Clave eliminada
    [accept_order] Pago incompleto o tardío aceptado
    [take_cash] Efectivo sobre un pago tardío
    [attach_payment] Pago asignado
    [dismiss_payment] Pago descartado
    [start_refund] Reembolso iniciado
    [cancel_refund] Reembolso cancelado
    [undo_payment] Pago devuelto a la bandeja
    [large_discount] Descuento por encima del límite
    [edit_cart] Cambio en una venta con descuento
    [scan] Añadido a una venta con descuento
    [save_product] Producto guardado
    [choose_import] Archivo de importación abierto
    [commit_import] Catálogo importado
    [save_export] Ventas exportadas
    [save_backup] Copia guardada en un archivo
    [back_up_now] Copia de seguridad hecha
    [choose_backup_folder] Carpeta de copias cambiada
    [forget_backup_folder] Carpeta de copias restablecida
    [restore] Copia restaurada
    [export_catalog] Catálogo exportado
    [report] Informe consultado
    [print_report] Informe impreso
    [reconcile] Conciliación consultada
    [wallet_balances] Saldos consultados
    [open_shift] Turno abierto
    [move_cash] Entrada o salida de efectivo
    [close_shift] Turno cerrado
   *[other] { $action }
}
