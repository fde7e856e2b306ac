// Every command of the window: `name(Request) -> Response`, under who may call it once the shop has
// staff. This file is included wherever the list is needed, each with its own `commands!`.
//
// locked:        anyone, even while the till is locked
// till:          whoever is signed in
// owner:         an owner, or a cashier with an owner's PIN; written to the audit log
// owner_reading: the same, for what changes nothing; an owner's own look is not recorded
// app, app_signed_in, app_owner: as `locked`, `till` and `owner`, but methods of `App`, which work
//                before a shop is open
commands! {
    app {
        startup(Empty) -> Startup;
        choices(Empty) -> Choices;
        display_view(DisplayRequest) -> DisplayView;
    }
    app_signed_in {
        check_wallet(WalletRequest) -> WalletCheck;
        check_up(Empty) -> CheckupView;
        offer_backup(BackupRequest) -> Option<RestoreOffer>;
    }
    app_owner {
        set_up(SetupRequest) -> WalletSaved;
        choose_language(LanguageChoice) -> Startup;
        open_books(BooksRequest) -> Startup;
        restore(BackupRequest) -> Restored;
        approve_endpoints(Empty) -> Startup;
    }
    locked {
        staff_state(Empty) -> StaffState;
        sign_in(SignInRequest) -> ();
        recover_owner(RecoveryRequest) -> RecoveryCode;
        lock_till(Empty) -> ();

        health(Empty) -> Health;
        checkout(CheckoutRequest) -> Checkout;
        show_on_display(ShowRequest) -> ();
        choose_tip(TipRequest) -> ();
        print_if_due(OrderRequest) -> Printing;
        open_drawer_if_due(OrderRequest) -> ();
    }
    till {
        note_activity(Empty) -> ();
        staff_rules(Empty) -> StaffRules;

        charge(ChargeRequest) -> Checkout;
        focus_order(FocusRequest) -> ();
        switch_method(SwitchRequest) -> Checkout;
        wallet_apps(Empty) -> Vec<WalletAppView>;
        choose_wallet_app(WalletAppRequest) -> ();
        ask_wallet_again(OrderRequest) -> ();
        connect_another_wallet(OrderRequest) -> ();
        cancel_order(OrderRequest) -> OrderView;
        order(OrderRequest) -> OrderView;
        orders(OrdersRequest) -> OrderPage;
        timeline(OrderRequest) -> Vec<TimelineEvent>;
        cashiers(Empty) -> Vec<String>;
        pickups(Empty) -> Vec<OrderView>;
        advance_pickup(PickupRequest) -> ();

        cart(Empty) -> CartView;
        edit_cart(CartRequest) -> CartView;
        scan(ScanRequest) -> ScanResult;
        charge_cart(CartCharge) -> Checkout;
        take_cash(CashRequest) -> Checkout;
        preview_cash(CashPreviewRequest) -> CashPreview;

        products(ProductsRequest) -> ProductPage;
        categories(Empty) -> Vec<String>;
        preview_import(ImportOptions) -> ImportPreview;
        forget_import(Empty) -> ();

        receipt_settings(Empty) -> ReceiptSettings;
        preview_receipt(OrderRequest) -> PaperPicture;
        print_receipt(OrderRequest) -> Printing;
        confirm_print(PrintRecord) -> ();
        test_print(Empty) -> Printing;

        open_shift(OpenShiftRequest) -> ();
        move_cash(CashMoveRequest) -> ();
        close_shift(CloseShiftRequest) -> ShiftReport;
        shift_report(ShiftRequest) -> ShiftReport;
        closed_shifts(ClosedShiftsRequest) -> ClosedShifts;
        preview_shift_report(ShiftRequest) -> PaperPicture;
        print_shift_report(ShiftRequest) -> Printing;

        refund(RefundId) -> RefundCode;
        refund_options(RefundSubject) -> RefundOptions;
        preview_refund(RefundRequest) -> RefundPreview;
        send_refund_to_wallet(RefundId) -> ();

        inbox(InboxRequest) -> PaymentPage;

        settings(Empty) -> SettingsView;

        keys(Empty) -> KeysView;
        providers(Empty) -> ProvidersView;
        backups(Empty) -> BackupsView;
        connect_settings(Empty) -> ConnectView;
        await_owner_wallet(Empty) -> ConnectView;
        loyalty(Empty) -> LoyaltyView;
        bot(Empty) -> BotView;

        practice_pay(PracticePayment) -> ();
        practice_connect(PracticeWallet) -> ();
        practice_refund(PracticeRefund) -> ();
        practice_outage(OutageRequest) -> ();
        practice_chat(PracticeChat) -> ();
    }
    owner_reading {
        report(ReportRequest) -> ReportView;
        print_report(ReportRequest) -> Printing;
        reconcile(Empty) -> Vec<AssetCheck>;
        wallet_balances(Empty) -> Vec<WalletBalance>;

        provider_account(ServiceRequest) -> AccountView;
        reveal_refund(RefundId) -> RefundCode;

        audit_log(AuditRequest) -> AuditPage;
    }
    owner {
        turn_staff_on(FirstOwner) -> RecoveryCode;
        turn_staff_off(Empty) -> ();
        save_person(PersonForm) -> ();
        remove_person(IdRequest) -> ();
        change_staff_rules(StaffRules) -> ();
        renew_recovery_code(Empty) -> RecoveryCode;
        acknowledge_wallet(IdRequest) -> ();

        accept_order(OrderRequest) -> OrderView;
        attach_payment(AttachRequest) -> OrderView;
        dismiss_payment(PaymentRequest) -> ();
        undo_payment(PaymentRequest) -> ();
        start_refund(RefundRequest) -> RefundView;
        cancel_refund(RefundId) -> RefundView;

        save_product(ProductForm) -> ProductView;
        commit_import(ImportOptions) -> ImportSummary;

        change_settings(SettingsChange) -> SettingsView;
        change_counter_settings(CounterSettings) -> SettingsView;
        change_receipt_settings(ReceiptSettings) -> ReceiptSettings;
        change_wallet(WalletRequest) -> WalletSaved;
        add_token(TokenRequest) -> SettingsView;
        remove_token(MethodRequest) -> SettingsView;

        back_up_now(Empty) -> BackupsView;
        forget_backup_folder(Empty) -> BackupsView;

        set_key(KeyRequest) -> KeysView;
        test_key(ServiceRequest) -> ();
        remove_key(ServiceRequest) -> KeysView;
        connect_provider(ProviderKey) -> AccountView;
        disconnect_provider(ServiceRequest) -> ();
        set_listener(ListenerRequest) -> ();

        set_manifest(ManifestRequest) -> ConnectView;
        refresh_wallet_apps(Empty) -> ConnectView;
        invite_owner_wallet(InvitationRequest) -> Qr;
        disconnect_owner_wallet(Empty) -> ConnectView;
        set_tonpay_key(TonPayKey) -> ConnectView;
        remove_tonpay_key(Empty) -> ConnectView;
        set_loyalty(LoyaltyForm) -> LoyaltyView;
        give_card(CardRequest) -> LoyaltyView;

        change_bot(BotChange) -> BotView;
        pair_owner(Empty) -> Qr;
        unpair_owner(Empty) -> BotView;
        remove_bot_webhook(Empty) -> BotView;
        set_storefront(StorefrontRequest) -> BotView;
    }
}
