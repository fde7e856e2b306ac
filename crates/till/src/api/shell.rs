// The commands that the shell answers itself, in the groups of `commands.rs`.
shell_commands! {
    locked {
        full_screen;
        keep_awake;
    }
    till {
        save_qr;
        save_receipt;
        customer_display;
        open_explorer;
        open_practice_storefront;
        choose_backup;
        save_support_bundle;
    }
    owner {
        choose_import;
        export_catalog;
        save_export;
        save_backup;
        choose_backup_folder;
        save_manifest;
    }
}
