// Every command of the window: `name(Request) -> Response`, under who may call it once the shop has
// staff. This file is included wherever the list is needed, each with its own `commands!`.
//
// app:   methods of `App`, which work before a shop is open
// till:  whoever is signed in
// owner: an owner, or a cashier with an owner's PIN; written to the audit log
commands! {
    app {
        startup(Empty) -> Startup;
        choices(Empty) -> Choices;
        check_wallet(WalletRequest) -> WalletCheck;
        set_up(SetupRequest) -> WalletSaved;
        choose_language(LanguageChoice) -> Startup;
        open_books(BooksRequest) -> Startup;
        display_view(DisplayRequest) -> DisplayView;
    }
    till {
        health(Empty) -> Health;

        charge(ChargeRequest) -> Checkout;
        checkout(CheckoutRequest) -> Checkout;
        focus_order(FocusRequest) -> ();
        switch_method(SwitchRequest) -> Checkout;
        cancel_order(OrderRequest) -> OrderView;
        order(OrderRequest) -> OrderView;
        orders(OrdersRequest) -> OrderPage;
        timeline(OrderRequest) -> Vec<TimelineEvent>;
        cashiers(Empty) -> Vec<String>;

        cart(Empty) -> CartView;
        edit_cart(CartRequest) -> CartView;
        scan(ScanRequest) -> ScanResult;
        charge_cart(CartCharge) -> Checkout;
        take_cash(CashRequest) -> Checkout;
        preview_cash(CashPreviewRequest) -> CashPreview;

        products(ProductsRequest) -> ProductPage;
        categories(Empty) -> Vec<String>;
        forget_import(Empty) -> ();

        show_on_display(ShowRequest) -> ();
        choose_tip(TipRequest) -> ();

        receipt_settings(Empty) -> ReceiptSettings;
        preview_receipt(OrderRequest) -> PaperPicture;
        print_receipt(OrderRequest) -> Printing;
        print_if_due(OrderRequest) -> Printing;
        open_drawer_if_due(OrderRequest) -> ();
        confirm_print(PrintRecord) -> ();
        test_print(Empty) -> Printing;

        open_shift(OpenShiftRequest) -> ();
        move_cash(CashMoveRequest) -> ();
        close_shift(CloseShiftRequest) -> ShiftReport;
        shift_report(ShiftRequest) -> ShiftReport;
        closed_shifts(ClosedShiftsRequest) -> ClosedShifts;
        preview_shift_report(ShiftRequest) -> PaperPicture;
        print_shift_report(ShiftRequest) -> Printing;

        inbox(InboxRequest) -> PaymentPage;

        settings(Empty) -> SettingsView;

        keys(Empty) -> KeysView;

        practice_pay(PracticePayment) -> ();
        practice_outage(OutageRequest) -> ();
    }
    owner {
        accept_order(OrderRequest) -> OrderView;
        attach_payment(AttachRequest) -> OrderView;
        dismiss_payment(PaymentRequest) -> ();
        undo_payment(PaymentRequest) -> ();

        report(ReportRequest) -> ReportView;
        print_report(ReportRequest) -> Printing;
        reconcile(Empty) -> Vec<AssetCheck>;
        wallet_balances(Empty) -> Vec<WalletBalance>;

        save_product(ProductForm) -> ProductView;
        preview_import(ImportOptions) -> ImportPreview;
        commit_import(ImportOptions) -> ImportSummary;

        change_settings(SettingsChange) -> SettingsView;
        change_counter_settings(CounterSettings) -> SettingsView;
        change_receipt_settings(ReceiptSettings) -> ReceiptSettings;
        change_wallet(WalletRequest) -> WalletSaved;
        add_token(TokenRequest) -> SettingsView;
        remove_token(MethodRequest) -> SettingsView;

        set_key(KeyRequest) -> KeysView;
        test_key(ServiceRequest) -> ();
        remove_key(ServiceRequest) -> KeysView;
    }
}
