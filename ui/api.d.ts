// Generated from the Rust commands and events. To update:
// UPDATE_API=1 cargo test -p tontill-till declarations

export type AttachRequest = { payment: string,
/**
 * As typed.
 */
reference: string, };

/**
 * Which books are open. Each keeps its own orders and settings.
 */
export type Books = "mainnet" | "testnet" | "practice";

export type BooksRequest = {
/**
 * Null leaves practice mode, for the books last used.
 */
books: Books | null, };

export type ChargeRequest = {
/**
 * As typed.
 */
amount: string,
/**
 * Made once per sale by the caller: the same id again returns the same order.
 */
request_id?: string,
/**
 * A currency or asset code; the shop's currency when absent.
 */
unit?: string, method?: string, note?: string, expires_seconds?: number, };

/**
 * All that the payment screen shows.
 */
export type Checkout = { order: OrderView,
/**
 * Present only while the order is waiting for money.
 */
qr: Qr | null,
/**
 * Inbox payments that are likely for this order.
 */
suggestions: Array<PaymentView>, };

export type CheckoutRequest = { reference: string, form: QrForm, };

export type Choices = { currencies: Array<CurrencyChoice>, timezones: Array<string>, token_presets: Array<TokenPreset>, };

export type CurrencyChoice = { code: string,
/**
 * In English.
 */
name: string, };

/**
 * What the test customer does with a link.
 */
export type CustomerCase = "exact" | "short" | "over" | "twice" | "late" | "wrong_asset" | "no_reference" | "encrypted_comment" | "typed_reference" | "never_final" | "fake_token" | "spam";

/**
 * The request of a command that needs none.
 */
export type Empty = Record<string, never>;

export type ErrorView = {
/**
 * The Fluent id of the message, for a screen that acts on one kind of error.
 */
code: string, message: string, };

export type Event = { "event": "order", order: OrderView,
/**
 * The change is that money arrived by itself, which the cashier should hear of.
 */
money_arrived: boolean, } | { "event": "inbox", payment: PaymentView, arrived: boolean, } | { "event": "health", health: Health, } | { "event": "refresh" };

export type Flag = "overpaid" | "late" | "wrong_asset";

export type FocusRequest = {
/**
 * Null when no order is on screen.
 */
reference: string | null, };

export type Health = { watch: WatchState,
/**
 * The provider that is streaming or, when polling, answering.
 */
provider: string | null,
/**
 * Worded for the cashier: a lagging provider, a wrong clock, a rejected key, a failing disk.
 */
warnings: Array<ErrorView>, rate: RateState, inbox_count: number, practice_outage: boolean, };

export type InboxRequest = {
/**
 * Which piles to list. `order` lists the payments that were attached by hand.
 */
places: Array<Place>,
/**
 * The `next` of the page before.
 */
after?: string, };

export type KeyRequest = { service: string, key: string,
/**
 * Holds the key in memory only. Without it, a missing keyring is `error-keyring-missing`.
 */
until_exit: boolean, };

export type KeySource = "none" | "keyring" | "until_exit" | "environment";

/**
 * Says where a key is held. The key itself never comes back.
 */
export type KeyView = { service: string, name: string, source: KeySource, rejected: boolean, };

export type KeysView = { keyring_available: boolean, keys: Array<KeyView>, };

export type ManualRate = { method: string,
/**
 * Empty returns to the feeds.
 */
rate: string, };

export type MethodRequest = { method: string, };

export type MethodView = {
/**
 * `usdt`, `gram`, or an added token's symbol in lower case.
 */
id: string,
/**
 * The asset's code, which also names it as a unit to price in.
 */
asset: string, decimals: number, master: string | null, removable: boolean, feed_id: string | null,
/**
 * The owner's price for one whole asset, in the shop's currency.
 */
manual_rate: string | null, };

/**
 * Newest first.
 */
export type OrderPage = { orders: Array<OrderView>, next: string | null, };

export type OrderRequest = { reference: string, };

export type OrderSummary = { reference: string, currency: string, total: string, created_at: string, };

export type OrderView = { reference: string, status: Status, flags: Array<Flag>,
/**
 * An ISO code, or the asset's for an order priced in one.
 */
currency: string, total: string, method: string,
/**
 * The unit of `due`, `received`, `missing` and `excess`.
 */
asset: string, due: string, received: string,
/**
 * What is still lacking of `due`, once some money has counted.
 */
missing: string | null, excess: string | null,
/**
 * What the QR holds: on a partly paid order, a link for the rest.
 */
link: string, address: string,
/**
 * The locked price of one `asset` in `currency`.
 */
rate: string,
/**
 * A feed's name, or `manual`, `peg` or `direct`.
 */
rate_source: string, note: string, created_at: string, expires_at: string, payments: Array<PaymentView>,
/**
 * A transfer has been seen that is not final yet.
 */
on_its_way: boolean,
/**
 * Time ran out, but the chain has not been read since. This is not "not paid".
 */
unchecked: boolean,
/**
 * A person may accept what has arrived as payment in full.
 */
can_accept: boolean, };

export type OrdersRequest = {
/**
 * The `next` of the page before.
 */
after?: string,
/**
 * Only orders that are open, partly paid or in review.
 */
unfinished?: boolean, };

export type OutageRequest = { on: boolean, };

/**
 * A Fluent message, ready to be filled in.
 */
export type Pattern = Array<PatternPart>;

export type PatternPart = string | { variable: string, } | { select: string, variants: { [key in string]: Pattern }, fallback: string, };

/**
 * Newest first.
 */
export type PaymentPage = { payments: Array<PaymentView>, next: string | null, };

export type PaymentRequest = { payment: string, };

export type PaymentView = { id: string, asset: string, amount: string, payer: string | null, comment: string | null, comment_encrypted: boolean, at: string, place: Place,
/**
 * A person put it on its order, and can take it off again.
 */
attached_by_hand: boolean, late: boolean, wrong_asset: boolean,
/**
 * Whether there is an explorer page for it; practice payments have none.
 */
has_explorer: boolean,
/**
 * For a payment in the inbox, the order that it is most likely for.
 */
suggestion: OrderSummary | null,
/**
 * In a list of payments, the order that it was attached to.
 */
order: OrderSummary | null, };

/**
 * Where a payment is kept.
 */
export type Place = "order" | "inbox" | "dismissed" | "dust" | "other_till";

export type PracticePayment = {
/**
 * A payment link that the screen showed; an old one works too, as after cancelling.
 */
link: string, case: CustomerCase, };

export type Qr = { text: string,
/**
 * What the code asks for, in the order's `asset`.
 */
amount: string,
/**
 * A PNG data URL with its quiet zone, at one pixel per module: scale it without smoothing.
 */
image: string,
/**
 * The image's width in pixels.
 */
size: number, };

export type QrForm = "universal" | "keeper" | "my_wallet" | "gram_wallet" | "tonhub" | "plain_address";

/**
 * The rate for the default method.
 */
export type RateState = { "state": "loading" } | { "state": "fixed" } | { "state": "fresh", at: string, } | { "state": "unavailable", reason: ErrorView, };

export type ServiceRequest = { service: string, };

/**
 * Changes the fields that are present, all or none. Numbers are given as typed.
 */
export type SettingsChange = { name?: string, currency?: string, timezone?: string,
/**
 * Empty for this till.
 */
unlabelled_till?: string, expiry_minutes?: string, tolerance_percent?: string, margin_percent?: string, usd_peg?: boolean, default_method?: string, sound?: boolean, manual_rates?: Array<ManualRate>, };

export type SettingsView = { name: string, currency: string,
/**
 * How many decimals a typed amount may have.
 */
decimals: number, wallet: string,
/**
 * `mainnet` or `testnet`.
 */
network: string, books: Books, timezone: string,
/**
 * The start of this till's references.
 */
tag: string,
/**
 * The tag of the till that handles unlabelled payments; null for this one.
 */
unlabelled_till: string | null, expiry_minutes: number, tolerance_percent: string, margin_percent: string,
/**
 * Whether 1 USDT counts as 1 USD.
 */
usd_peg: boolean, default_method: string, sound: boolean, methods: Array<MethodView>, };

export type SetupRequest = { name: string, currency: string, wallet: string, testnet: boolean,
/**
 * An IANA name; null for the system's.
 */
timezone: string | null, };

export type Startup = {
/**
 * Null before first-run set-up, or when there is a `problem`.
 */
shop: SettingsView | null,
/**
 * Why the books could not be opened. `startup` tries again each time that it is called.
 */
problem: ErrorView | null,
/**
 * The BCP 47 tag for numbers and dates; null for the system's.
 */
locale: string | null, language: string, messages: { [key in string]: Pattern }, version: string, };

export type Status = "open" | "partial" | "paid" | "review" | "expired" | "cancelled";

export type SwitchRequest = { reference: string, method: string, form: QrForm, };

export type TokenPreset = { symbol: string, master: string, };

/**
 * Empty fields are filled from the presets, then from the chain. A token needs a feed id or a
 * manual rate.
 */
export type TokenRequest = { master: string, symbol: string, decimals: string,
/**
 * CoinGecko's id.
 */
feed_id: string, manual_rate: string, };

export type WalletCheck = { address: string,
/**
 * The .ton name that resolved to `address`, which the owner should see before saving.
 */
name: string | null, warnings: Array<ErrorView>, };

export type WalletRequest = {
/**
 * As pasted.
 */
wallet: string,
/**
 * Ignored once a shop is open.
 */
testnet: boolean, };

export type WalletSaved = { shop: SettingsView, check: WalletCheck, };

export type WatchState = "starting" | "live" | "polling" | "cannot_check";

export interface Commands {
  startup: { request: Empty; response: Startup };
  choices: { request: Empty; response: Choices };
  check_wallet: { request: WalletRequest; response: WalletCheck };
  set_up: { request: SetupRequest; response: WalletSaved };
  open_books: { request: BooksRequest; response: Startup };
  health: { request: Empty; response: Health };
  charge: { request: ChargeRequest; response: Checkout };
  checkout: { request: CheckoutRequest; response: Checkout };
  focus_order: { request: FocusRequest; response: null };
  switch_method: { request: SwitchRequest; response: Checkout };
  cancel_order: { request: OrderRequest; response: OrderView };
  accept_order: { request: OrderRequest; response: OrderView };
  order: { request: OrderRequest; response: OrderView };
  orders: { request: OrdersRequest; response: OrderPage };
  inbox: { request: InboxRequest; response: PaymentPage };
  attach_payment: { request: AttachRequest; response: OrderView };
  dismiss_payment: { request: PaymentRequest; response: null };
  undo_payment: { request: PaymentRequest; response: null };
  settings: { request: Empty; response: SettingsView };
  change_settings: { request: SettingsChange; response: SettingsView };
  change_wallet: { request: WalletRequest; response: WalletSaved };
  add_token: { request: TokenRequest; response: SettingsView };
  remove_token: { request: MethodRequest; response: SettingsView };
  keys: { request: Empty; response: KeysView };
  set_key: { request: KeyRequest; response: KeysView };
  test_key: { request: ServiceRequest; response: null };
  remove_key: { request: ServiceRequest; response: KeysView };
  practice_pay: { request: PracticePayment; response: null };
  practice_outage: { request: OutageRequest; response: null };
}
