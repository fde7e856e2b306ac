// Every command of the window: `name(Request) -> Response`. Those under `app` work before a shop
// is open. This file is included wherever the list is needed, each with its own `commands!`.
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
        accept_order(OrderRequest) -> OrderView;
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
        save_product(ProductForm) -> ProductView;
        preview_import(ImportOptions) -> ImportPreview;
        commit_import(ImportOptions) -> ImportSummary;
        forget_import(Empty) -> ();
        change_counter_settings(CounterSettings) -> SettingsView;

        show_on_display(ShowRequest) -> ();
        choose_tip(TipRequest) -> ();

        receipt_settings(Empty) -> ReceiptSettings;
        change_receipt_settings(ReceiptSettings) -> ReceiptSettings;
        preview_receipt(OrderRequest) -> PaperPicture;
        print_receipt(OrderRequest) -> Printing;
        print_if_due(OrderRequest) -> Printing;
        open_drawer_if_due(OrderRequest) -> ();
        confirm_print(PrintRecord) -> ();
        test_print(Empty) -> Printing;

        inbox(InboxRequest) -> PaymentPage;
        attach_payment(AttachRequest) -> OrderView;
        dismiss_payment(PaymentRequest) -> ();
        undo_payment(PaymentRequest) -> ();

        settings(Empty) -> SettingsView;
        change_settings(SettingsChange) -> SettingsView;
        change_wallet(WalletRequest) -> WalletSaved;
        add_token(TokenRequest) -> SettingsView;
        remove_token(MethodRequest) -> SettingsView;

        keys(Empty) -> KeysView;
        set_key(KeyRequest) -> KeysView;
        test_key(ServiceRequest) -> ();
        remove_key(ServiceRequest) -> KeysView;

        practice_pay(PracticePayment) -> ();
        practice_outage(OutageRequest) -> ();
    }
}
