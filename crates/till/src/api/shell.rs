// The commands that the shell answers itself, in the groups of `commands.rs`.
shell_commands! {
    till {
        save_qr;
        save_receipt;
        customer_display;
        open_explorer;
    }
    owner {
        choose_import;
        export_catalog;
    }
}
