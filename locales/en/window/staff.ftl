ui-staff = Staff
ui-staff-about = A PIN for each person, so that only an owner can change what matters.
ui-staff-turn-on = Turn staff on
ui-staff-first-owner = You will be the owner. Add cashiers afterwards.
ui-staff-turn-off = Turn staff off
ui-staff-turn-off-text = Every person and PIN is removed, and anyone at the till can do everything. The audit log stays.
ui-staff-add = Add a person
ui-staff-edit = Edit
ui-staff-remove = Remove
ui-staff-remove-text = { $name } will no longer be able to sign in. Their sales keep their name.
ui-staff-name = Name
ui-staff-keep-pin = Leave the PIN empty to keep it.
ui-staff-idle = Lock when idle
ui-staff-idle-minutes = { $minutes ->
    [0] Never
   *[other] After { $minutes } min
}
ui-staff-limit = A cashier’s largest discount, %
ui-staff-limit-hint = All of a sale’s discounts together.
ui-role = Role
ui-role-owner = Owner
ui-role-cashier = Cashier
ui-pin = PIN
ui-pin-enter = Confirm
ui-pin-new = New PIN, 4 to 8 digits
ui-pin-again = The same PIN again
ui-pins-differ = The two PINs are not the same.
ui-pin-forgot = Forgot your PIN?
ui-lock = Lock, or switch user
ui-locked = Locked
ui-lock-title = Who is at the till?
ui-lock-to-payment = Show the payment
ui-approval-title = This needs an owner
ui-approval-text = An owner’s PIN approves this one action. Both names are recorded.
ui-recovery-code = Recovery code
ui-recovery-text = If an owner forgets their PIN, this code sets a new one. Write it down and keep it away from the till. It is not shown again.
ui-recovery-kept = I have written it down
ui-recovery-use = Type your recovery code and choose a new PIN.
ui-recovery-renew = New recovery code
ui-recovery-renew-text = The old code stops working.
ui-endpoints-approve = Approve these servers
ui-wallet-notice = { $changes ->
    [1] The shop’s wallet was changed.
   *[other] The shop’s wallet was changed more than once. See the audit log.
}
ui-wallet-notice-old = Was
ui-wallet-notice-new = Now
ui-wallet-notice-seen = That is right
ui-audit = Audit log
ui-audit-empty = Nothing has been recorded yet.
ui-audit-approved = { $by }, approved by { $owner }
ui-audit-command-line = command line
ui-audit-wrong-pin = Wrong PIN
ui-audit-failed = Not done
ui-audit-action = { $action ->
    [sign_in] Sign-in
    [recover_owner] Recovery code used
    [turn_staff_on] Staff turned on
    [turn_staff_off] Staff turned off
    [save_person] Person saved
    [change_pin] PIN changed
    [remove_person] Removing a person
    [person_removed] Person removed
    [change_staff_rules] Staff rules changed
    [renew_recovery_code] New recovery code
    [audit_log] Audit log opened
    [set_up] Shop set up
    [open_books] Other books opened
    [choose_language] Language changed
    [approve_endpoints] Approving servers
    [endpoints_approved] Servers approved
    [change_wallet] Changing the wallet
    [wallet_changed] Wallet changed
    [acknowledge_wallet] New wallet acknowledged
    [change_settings] Settings changed
    [change_counter_settings] Taxes, tips or keypad changed
    [change_receipt_settings] Receipt settings changed
    [add_token] Token added
    [remove_token] Token removed
    [set_key] Key set
    [connect_provider] Provider connected
    [disconnect_provider] Provider removed
    [set_listener] Webhooks changed
    [set_manifest] TON Connect manifest changed
    [save_manifest] Manifest files saved
    [refresh_wallet_apps] List of wallets refreshed
    [invite_owner_wallet] Code for the owner’s wallet shown
    [disconnect_owner_wallet] Owner’s wallet disconnected
    [set_tonpay_key] TON Pay key set
    [remove_tonpay_key] TON Pay key removed
    [set_loyalty] Loyalty cards changed
    [change_bot] Telegram settings changed
    [pair_owner] Code for Telegram alerts shown
    [unpair_owner] Telegram alerts stopped
    [remove_bot_webhook] Bot’s webhook removed
    [set_storefront] Storefront’s address changed
    [give_card] Loyalty card given
    [loyalty] Loyalty cards read
    [provider_account] Provider’s balance read
    [reveal_refund] Refund cheque shown
    [test_key] Key tested
    [remove_key] Key removed
    [accept_order] Short or late money accepted
    [take_cash] Cash on top of late money
    [attach_payment] Payment attached
    [dismiss_payment] Payment dismissed
    [start_refund] Refund started
    [cancel_refund] Refund cancelled
    [undo_payment] Payment put back
    [large_discount] Discount above the limit
    [edit_cart] Changing a discounted sale
    [scan] Adding to a discounted sale
    [save_product] Product saved
    [choose_import] Import file opened
    [commit_import] Catalogue imported
    [save_export] Sales exported
    [save_backup] Backup saved to a file
    [back_up_now] Backup made
    [choose_backup_folder] Backup folder changed
    [forget_backup_folder] Backup folder reset
    [restore] Backup restored
    [export_catalog] Catalogue exported
    [report] Report opened
    [print_report] Report printed
    [reconcile] Reconciliation opened
    [wallet_balances] Balances opened
    [open_shift] Shift opened
    [move_cash] Cash in or out
    [close_shift] Shift closed
   *[other] { $action }
}
