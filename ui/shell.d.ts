import type {
  BackupsView,
  BackupView,
  CheckoutRequest,
  Exported,
  ExportRequest,
  ManifestRequest,
  PaymentRequest,
  RestoreOffer,
} from "./api.js";

/** The commands that the shell answers itself, in src-tauri/src/desktop.rs. */
export type ShellCommands = {
  /** Asks where to save the code. False when the person backs out. */
  save_qr: { request: CheckoutRequest; response: boolean };
  /** Asks for a catalogue file, which the till keeps. False when the person backs out. */
  choose_import: { request: Record<string, never>; response: boolean };
  export_catalog: { request: { format: "csv" | "xlsx" }; response: boolean };
  /** These four ask for a file or a folder. False when the person backs out. */
  save_export: { request: ExportRequest; response: Exported | false };
  save_backup: { request: Record<string, never>; response: BackupView | false };
  choose_backup_folder: { request: Record<string, never>; response: BackupsView | false };
  choose_backup: { request: Record<string, never>; response: RestoreOffer | false };
  /** Asks for a folder to write the manifest and its icon into. */
  save_manifest: { request: ManifestRequest; response: boolean };
  /** Of the latest check-up. False when the person backs out. */
  save_support_bundle: { request: Record<string, never>; response: boolean };
  save_receipt: { request: { reference: string; kind: "pdf" | "png" }; response: boolean };
  /** Opens or closes the display, or with null only asks. Replies whether it is open. */
  customer_display: { request: { open: boolean | null }; response: boolean };
  /** Replies whether the window fills the screen. Without `toggle` it only asks. */
  full_screen: { request: { toggle: boolean }; response: boolean };
  keep_awake: { request: { on: boolean }; response: null };
  open_explorer: { request: PaymentRequest; response: null };
  open_practice_storefront: { request: Record<string, never>; response: null };
};

declare global {
  interface Window {
    __TAURI__: {
      core: { invoke<T>(command: string, request: unknown): Promise<T> };
      event: { listen<T>(name: string, handler: (event: { payload: T }) => void): Promise<() => void> };
    };
  }
}
