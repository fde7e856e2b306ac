// Generated from the Rust commands and events. To update:
// UPDATE_API=1 cargo test -p tontill-till declarations

export type AccountView = { name: string, balances: Array<SumView>, };

export type AlertKind = "payment" | "inbox" | "refund" | "wallet" | "z_report";

export type AssetCheck = { asset: string, seen: CreditTally, places: Array<PlaceTally>, unexplained: CreditTally, agrees: boolean, };

export type AttachRequest = { payment: string,
/**
 * As typed.
 */
reference: string, };

export type AuditPage = { entries: Array<AuditView>, next: string | null, };

export type AuditRequest = {
/**
 * The `next` of the page before.
 */
after: string | null, };

export type AuditView = { at: string, action: string,
/**
 * `done`, `failed` or `wrong_pin`.
 */
outcome: string, detail: string, by: string | null, approved_by: string | null, command_line: boolean, };

export type BackupRequest = {
/**
 * The `file` of a listed or offered backup; null for the latest that is sound.
 */
file: string | null, };

export type BackupView = { file: string, made_at: string, };

export type BackupsView = { folder: string,
/**
 * The owner picked `folder`; otherwise it is in the data folder.
 */
chosen: boolean, warning: ErrorView | null,
/**
 * Newest first.
 */
backups: Array<BackupView>, };

export type Bill = { currency: string,
/**
 * Otherwise `currency` names an asset.
 */
in_currency: boolean, sale: SaleView, };

/**
 * Which books are open. Each keeps its own orders and settings.
 */
export type Books = "mainnet" | "testnet" | "practice";

export type BooksRequest = {
/**
 * Null leaves practice mode, for the books last used.
 */
books: Books | null, };

/**
 * What is absent stays as it is.
 */
export type BotChange = {
/**
 * As typed. Empty turns Stars off.
 */
star_rate?: string, support?: string, alerts?: Array<AlertKind>, };

export type BotView = { source: KeySource, keyring_available: boolean, takes_cards: boolean,
/**
 * The price of one Star in the shop's currency; null while Stars are off.
 */
star_rate: string | null,
/**
 * What `/paysupport` answers; empty for the usual words.
 */
support: string,
/**
 * The first name of whoever is paired.
 */
owner: string | null, alerts: Array<AlertKind>,
/**
 * Alerts that have yet to be sent.
 */
letters_waiting: number,
/**
 * The Mini App's public address.
 */
storefront: string | null, listener: ListenerState, trouble: ErrorView | null,
/**
 * In practice mode, the latest messages to the owner and the test customer.
 */
practice_chat: Array<PracticeMessage>, };

export type CardRequest = { address: string,
/**
 * Hand over an item that the owner's wallet holds, in place of minting one.
 */
transfer: boolean, };

export type CardView = { "state": "discount", percent: string, } | { "state": "held" } | { "state": "none" } | { "state": "unproven" } | { "state": "unchecked" };

export type CartCharge = {
/**
 * The cart's id. The same id again returns the same order.
 */
cart: string, method?: string,
/**
 * As in `ChargeRequest`.
 */
cash?: string, };

/**
 * Numbers are as typed.
 */
export type CartEdit = { "action": "add_item", variant: string, quantity: string | null, price: string | null, } | { "action": "add_amount", amount: string, } | { "action": "set_quantity", line: string, quantity: string, } | { "action": "step", line: string, by: number, } | { "action": "remove", line: string, } | { "action": "discount_line", line: string, discount: PortionView | null, } | { "action": "discount", discount: PortionView | null, } | { "action": "tip", tip: PortionView | null, } | { "action": "note", note: string, } | { "action": "clear" } | { "action": "hold" } | { "action": "resume", cart: string, } | { "action": "discard_held", cart: string, } | { "action": "reopen", reference: string, };

export type CartRequest = { edit: CartEdit, };

export type CartView = { id: string, currency: string, sale: SaleView, discount: PortionView | null, tip: PortionView | null,
/**
 * Empty when the shop takes no tips.
 */
tip_choices: Array<TipChoice>, note: string, held: Array<HeldCart>, };

export type CashMoveRequest = { out: boolean, amount: string, reason: string, };

export type CashMoveView = { at: string, cashier: string | null, currency: string,
/**
 * Below zero when taken out.
 */
amount: string, reason: string, };

export type CashPreview = {
/**
 * Round sums that a customer is likely to hand over.
 */
suggestions: Array<string>, change: string | null,
/**
 * What another method would have to pay.
 */
remaining: string | null, };

export type CashPreviewRequest = { currency: string, due: string,
/**
 * As typed; may be empty.
 */
tendered: string, };

export type CashRequest = { reference: string,
/**
 * As typed; null for exactly what is due.
 */
tendered: string | null,
/**
 * Made once per handing-over by the caller, so that a double press counts once.
 */
request_id: string, form: QrForm, };

export type CashierTips = { cashier: string | null, amount: string, };

/**
 * One variant.
 */
export type CatalogItem = { name: string,
/**
 * Null for a price that is typed at the till.
 */
price: string | null, sku: string | null,
/**
 * The first, if it has several.
 */
barcode: string | null, category: string | null, active: boolean, };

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
unit?: string, method?: string, note?: string, expires_seconds?: number,
/**
 * Cash handed over, as typed. If it is less than the total, `method` pays the rest. The
 * method `cash` alone means the exact amount.
 */
cash?: string,
/**
 * The amount is for digital goods.
 */
digital?: boolean, };

export type ChartBar = { starts_at: string, net: string,
/**
 * From -100 to 100.
 */
height: number, };

export type ChartStep = "hour" | "day" | "month";

/**
 * Net sales in the shop's currency.
 */
export type ChartView = { by: ChartStep, bars: Array<ChartBar>, };

export type CheckGroup = "computer" | "payments" | "rates" | "questions";

export type CheckVerdict = "ok" | "unknown" | "warning" | "failed";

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

export type CheckupView = {
/**
 * No finding is `failed`.
 */
ok: boolean, books: Books, checked_at: string, summary: string, findings: Array<FindingView>, };

export type Choices = { currencies: Array<CurrencyChoice>, timezones: Array<string>, locales: Array<string>, token_presets: Array<TokenPreset>, };

export type CloseShiftRequest = { counted: string, };

export type ClosedShifts = {
/**
 * Newest first.
 */
reports: Array<ShiftReport>, next: string | null, };

export type ClosedShiftsRequest = { after?: string, };

export type CollectionView = { provider: string,
/**
 * The provider's id of the invoice.
 */
invoice: string,
/**
 * What the customer paid with.
 */
paid: SumView | null, fee: SumView | null, net: SumView | null, };

export type ColumnChoice = { field: string,
/**
 * A heading, or a position such as `#3`; empty for no column.
 */
column: string, };

export type ConnectView = { manifest: string | null,
/**
 * The environment or practice mode supplies it.
 */
manifest_fixed: boolean, apps: Array<WalletAppView>, owner: OwnerWalletView | null, tonpay: KeySource, keyring_available: boolean, };

export type ConnectionStep = "waiting" | "preparing" | "asking" | "sent" | "failed";

export type ConnectionView = { step: ConnectionStep,
/**
 * The id of the wallet app that the code is written for; null for any.
 */
app: string | null,
/**
 * What the connected wallet calls itself.
 */
wallet_name: string | null, problem: ErrorView | null,
/**
 * What the relayer takes from the customer, in the order's `asset`.
 */
fee: string | null,
/**
 * Whether the wallet is asked to prove its address for a loyalty card.
 */
asks_card: boolean, card: CardView | null,
/**
 * The method that shows the ordinary code for the same amount.
 */
plain_method: string, };

/**
 * Read and saved whole. In a request, numbers are as typed.
 */
export type CounterSettings = { taxes: Array<TaxView>, taxes_included: boolean,
/**
 * Percentages. With none, tips are not offered.
 */
tip_presets: Array<string>,
/**
 * Typing 1250 means 12.50.
 */
register_keypad: boolean,
/**
 * Prices have no decimals, though the currency does.
 */
whole_units: boolean, };

export type CreditTally = { count: number, amount: string, };

export type CurrencyChoice = { code: string,
/**
 * In English.
 */
name: string, };

/**
 * What the test customer does with a link.
 */
export type CustomerCase = "exact" | "short" | "over" | "twice" | "late" | "wrong_asset" | "no_reference" | "encrypted_comment" | "typed_reference" | "never_final" | "fake_token" | "spam";

export type Delivery = "on_its_way" | "delivered" | "bounced";

export type DisplayRequest = {
/**
 * The `stamp` on show. The reply waits until there is another, or for some seconds.
 */
seen: string | null, };

export type DisplayView = { stamp: string, shop: string, books: Books, language: Language, locale: string,
/**
 * The shop's currency, if its prices have no decimals.
 */
whole_currency: string | null, messages: { [key in string]: Pattern },
/**
 * Absent when nothing is being sold.
 */
bill: Bill | null, scene: Scene, };

export type DrawerView = { shift: number, currency: string, opened_at: string, opened_by: string | null, closed_by: string | null, float: string, cash_taken: string, cash_refunded: string, paid_in: string, paid_out: string, expected: string, counted: string | null,
/**
 * Counted less expected.
 */
difference: string | null, };

export type EarnedCard = { address: string, orders: number, state: EarnedState, };

export type EarnedState = "queued" | "unconfirmed" | "elsewhere";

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
money_arrived: boolean, } | { "event": "paid", reference: string, } | { "event": "inbox", payment: PaymentView, arrived: boolean, } | { "event": "health", health: Health, } | { "event": "cart" } | { "event": "catalog" } | { "event": "import_progress", percent: number, } | { "event": "export_progress", percent: number, } | { "event": "refresh" };

export type ExportRequest = {
/**
 * The shop's days, as YYYY-MM-DD; null leaves that end open.
 */
from: string | null, to: string | null,
/**
 * Null for the orders in a CSV file, and for every table in a workbook.
 */
table: ExportTable | null, };

export type ExportTable = "orders" | "lines" | "payments" | "refunds";

export type Exported = { file: string,
/**
 * Without headers.
 */
rows: number, };

export type FindingView = {
/**
 * The same in every run, such as `database` or `tonapi_key`.
 */
id: string, group: CheckGroup, title: string, verdict: CheckVerdict,
/**
 * The id of `message`.
 */
code: string, message: string,
/**
 * What to do. Every failure and warning has it.
 */
advice: string | null, };

export type FirstOwner = { name: string, pin: string, };

export type Flag = "overpaid" | "late" | "wrong_asset" | "partly_refunded";

export type FocusRequest = {
/**
 * Null when no order is on screen.
 */
reference: string | null, };

/**
 * What kind of things a sale is of. A typed amount counts as physical.
 */
export type Goods = "physical" | "digital" | "mixed";

export type Heading = {
/**
 * Its position, as a `ColumnChoice` takes it.
 */
column: string, text: string, };

export type Health = { watch: WatchState,
/**
 * The provider that is streaming or, when polling, answering.
 */
provider: string | null,
/**
 * Worded for the cashier: a lagging provider, a wrong clock, a rejected key, a failing disk.
 */
warnings: Array<ErrorView>, rate: RateState, inbox_count: number,
/**
 * Orders that were placed ahead and paid, and have not been collected.
 */
pickup_count: number, practice_outage: boolean,
/**
 * The methods whose providers have their keys.
 */
hosted_methods: Array<string>,
/**
 * Those that go through a connected wallet. There are none without a manifest.
 */
connect_methods: Array<string>, };

export type HeldCart = { id: string, note: string,
/**
 * The names of its first few lines.
 */
items: Array<string>, total: string, held_at: string, };

export type IdRequest = { id: string, };

/**
 * Answers to what a file leaves open.
 */
export type ImportOptions = { location: string | null,
/**
 * Such as `windows-1251`.
 */
encoding: string | null,
/**
 * `point` or `comma`.
 */
decimal: string | null, map: Array<ColumnChoice>, };

/**
 * What importing the chosen file would do. Its lists hold only their first rows.
 */
export type ImportPreview = { file: string, headings: Array<Heading>,
/**
 * The column that each field is read from.
 */
map: Array<ColumnChoice>, locations: Array<string>,
/**
 * Why there is no summary.
 */
problem: ErrorView | null, summary: ImportSummary | null, skipped_count: number, warning_count: number, added: Array<ImportedRow>, changed: Array<ImportedRow>, };

/**
 * Counts are of variants.
 */
export type ImportSummary = { added: number, changed: number, unchanged: number, skipped: Array<RowRemark>,
/**
 * About rows that are imported, but not whole.
 */
warnings: Array<RowRemark>, new_taxes: Array<string>,
/**
 * The program whose export it is; null for a shop's own sheet.
 */
source: string | null, currency: string, taxes_included: boolean, dry_run: boolean, };

export type ImportedRow = { row: number, item: CatalogItem,
/**
 * The price that it replaces, if that differs.
 */
old_price: string | null, };

export type InboxRequest = {
/**
 * Which piles to list. `order` lists the payments that were attached by hand.
 */
places: Array<Place>,
/**
 * The `next` of the page before.
 */
after?: string, };

export type InvitationRequest = { app: string | null, };

/**
 * How an order stands at its provider. Until the order has a link, its invoice is being made.
 */
export type InvoiceView = { provider: string,
/**
 * Why there is no link, or why the invoice cannot be checked.
 */
problem: ErrorView | null,
/**
 * The till will not get past the problem by itself. Choosing the method again tries anew.
 */
can_retry: boolean, };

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

export type Language = "en" | "ru" | "es";

export type LanguageChoice = {
/**
 * Null follows the system.
 */
language: Language | null,
/**
 * The region for numbers and dates. Null follows the language and the system.
 */
locale: string | null, };

export type LineView = { id: string,
/**
 * Empty for a typed amount.
 */
name: string, sku: string, unit_price: string, quantity: string, by_weight: boolean, gross: string,
/**
 * The line's own discount, as it was given and in money.
 */
discount_given: PortionView | null, discount: string | null,
/**
 * `gross` less `discount`.
 */
amount: string, };

export type ListenerRequest = {
/**
 * A port, or an address and a port, as typed. Null turns the listener off.
 */
address: string | null, };

export type ListenerState = { "state": "off" } | { "state": "listening", address: string, } | { "state": "failed", reason: ErrorView, };

/**
 * As typed. An empty collection turns cards off.
 */
export type LoyaltyForm = { collection: string, discount_percent: string,
/**
 * Empty or 0 where the till gives no cards.
 */
orders_for_card: string, };

export type LoyaltyView = {
/**
 * Null while cards are off.
 */
collection: string | null, discount_percent: string, orders_for_card: number, queue: Array<EarnedCard>, given: number,
/**
 * In practice mode, a collection that the practice wallet owns.
 */
practice_collection: string | null, };

export type ManifestRequest = {
/**
 * The file's address or its folder's, as typed. Empty turns TON Connect off.
 */
address: string, };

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

export type OpenShiftRequest = { float: string, };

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
 * What the QR holds: on a partly paid order, a link for the rest. Null for cash.
 */
link: string | null, address: string,
/**
 * The locked price of one `asset` in `currency`.
 */
rate: string,
/**
 * A feed's name, or `manual`, `peg` or `direct`.
 */
rate_source: string, note: string, cashier: string | null, sale: SaleView,
/**
 * What cash would settle the order, in `currency`; null when cash cannot be taken for it.
 */
cash_due: string | null,
/**
 * The change that was given for cash.
 */
change: string | null, created_at: string, expires_at: string, payments: Array<PaymentView>,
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
can_accept: boolean, refunds: Array<RefundView>,
/**
 * Some of its money has neither gone back nor been reserved.
 */
can_refund: boolean,
/**
 * Only for a method whose provider holds the money.
 */
invoice: InvoiceView | null,
/**
 * Only for a method that connects the customer's wallet.
 */
connection: ConnectionView | null, goods: Goods,
/**
 * Only for an order that was placed ahead.
 */
pickup: PickupView | null,
/**
 * A connected wallet holds a request that can still pay, whichever method is on screen.
 */
wallet_may_pay: boolean,
/**
 * What a person must look up at a provider.
 */
warnings: Array<ErrorView>, };

export type OrdersRequest = {
/**
 * The `next` of the page before.
 */
after?: string,
/**
 * Only orders that are open, partly paid or in review. The other filters are then ignored.
 */
unfinished?: boolean,
/**
 * A reference, amount, payer or transaction hash, or words that begin a note or a product.
 */
text?: string, status?: Status, method?: string, cashier?: string,
/**
 * The first and last of the shop's days, as `2026-12-20`.
 */
from?: string, to?: string, };

export type OutageRequest = { on: boolean, };

/**
 * What the owner's practice wallet does with a refund's link.
 */
export type OwnerCase = "exact" | "half" | "bounce";

export type OwnerWalletView = { address: string, wallet_name: string,
/**
 * It is the wallet that the shop is paid to.
 */
is_shops: boolean,
/**
 * With no keyring, the connection lasts until the till closes.
 */
until_exit: boolean, };

export type PaperPicture = {
/**
 * A PNG data URL.
 */
image: string, millimetres: number,
/**
 * What the picture says.
 */
text: string, };

export type PaperWidth = "mm58" | "mm80";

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

export type PaymentView = { id: string, asset: string, amount: string, payer: string | null, comment: string | null, comment_encrypted: boolean, cash: boolean,
/**
 * Only for money that a provider holds.
 */
collection: CollectionView | null, at: string, place: Place,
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
order: OrderSummary | null,
/**
 * Only for a payment that is on no order: an order lists its own.
 */
refunds: Array<RefundView>, can_refund: boolean, };

export type PayoutView = { provider: string, cheque: SumView | null,
/**
 * The payment is only marked as refunded, and no money is known to have moved.
 */
is_mark: boolean,
/**
 * The cheque can be claimed.
 */
ready: boolean,
/**
 * It was cancelled, and the provider has yet to take it back.
 */
cancelling: boolean, problem: ErrorView | null, };

export type PersonForm = {
/**
 * Null for a new person.
 */
id: string | null, name: string, role: Role,
/**
 * Empty keeps the PIN that they have.
 */
pin: string, };

export type PersonView = { id: string, name: string, role: Role, };

export type PickupRequest = { reference: string, stage: PickupStage, };

export type PickupStage = "placed" | "ready" | "collected";

export type PickupView = {
/**
 * Null until the order is paid.
 */
number: number | null,
/**
 * Their first name in Telegram.
 */
customer: string, stage: PickupStage, };

/**
 * Where a payment is kept.
 */
export type Place = "order" | "inbox" | "dismissed" | "dust" | "other_till";

export type PlaceTally = { place: Place, count: number, amount: string, };

/**
 * A discount or a tip. In a request the value is as typed.
 */
export type PortionView = { "kind": "percent", "value": string } | { "kind": "amount", "value": string };

/**
 * What somebody does in practice mode's Telegram.
 */
export type PracticeChat = { "case": "pair", link: string, } | { "case": "today" } | { "case": "order_ahead" };

export type PracticeMessage = { to_owner: boolean, text: string, };

export type PracticePayment = {
/**
 * A payment link that the screen showed; an old one works too, as after cancelling.
 */
link: string, case: CustomerCase, };

export type PracticeRefund = { link: string, case: OwnerCase, };

export type PracticeWallet = { link: string, case: WalletCase, };

/**
 * A receipt as it was when it went to the printer.
 */
export type PrintRecord = { reference: string, state: string, };

export type PrinterKind = "system" | "network" | "device";

export type Printing = { "outcome": "printed" } | { "outcome": "dialog", picture: PaperPicture,
/**
 * For `confirm_print`; null when there is nothing to record.
 */
print: PrintRecord | null, } | { "outcome": "nothing_due" };

export type ProductForm = {
/**
 * Null for a new product.
 */
id: string | null, name: string, category: string,
/**
 * The name of one of the window's tile colours.
 */
colour: string | null,
/**
 * A PNG or JPEG data URL.
 */
picture: string | null, tax_ids: Array<string>, by_weight: boolean, digital: boolean, archived: boolean, variants: Array<VariantForm>, };

/**
 * In order of name.
 */
export type ProductPage = { products: Array<ProductView>, next: string | null, };

export type ProductSales = { name: string, quantity: string,
/**
 * After discounts, and before refunds.
 */
amount: string, };

export type ProductView = { id: string, name: string, category: string, colour: string | null, picture: string | null, tax_ids: Array<string>, by_weight: boolean, digital: boolean, archived: boolean, variants: Array<VariantView>, };

export type ProductsRequest = { text?: string, category?: string,
/**
 * Lists the archived products in place of those on sale.
 */
archived?: boolean,
/**
 * The `next` of the page before.
 */
after?: string, };

export type ProviderKey = { service: string, key: string,
/**
 * The merchant id, the webhook secret, or a bot's card token.
 */
second: string | null, until_exit: boolean, };

export type ProviderView = { method: string, name: string, source: KeySource, needs_merchant_id: boolean, takes_webhook_secret: boolean, webhook_path: string | null, };

export type ProvidersView = { providers: Array<ProviderView>, keyring_available: boolean,
/**
 * Where the owner wants webhooks taken; null for nowhere.
 */
listener_address: string | null, listener: ListenerState, };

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

export type RangePreset = "today" | "yesterday" | "seven_days" | "this_month" | "last_month";

/**
 * The rate for the default method.
 */
export type RateState = { "state": "loading" } | { "state": "fixed" } | { "state": "fresh", at: string, } | { "state": "unavailable", reason: ErrorView, };

export type RateTotal = { name: string, percent: string,
/**
 * What it was charged on, without any tax.
 */
base: string, amount: string, };

/**
 * Read and saved whole.
 */
export type ReceiptSettings = { address: string, tax_number: string, footer: string, paper: PaperWidth, printer: PrinterKind, host: string,
/**
 * As typed.
 */
port: string, device: string,
/**
 * Print when an order becomes paid.
 */
automatic: boolean, cut: boolean,
/**
 * Open the cash drawer when cash is taken.
 */
drawer: boolean, };

/**
 * Given once; only its hash is kept.
 */
export type RecoveryCode = { recovery_code: string, };

export type RecoveryRequest = {
/**
 * The owner who has forgotten their PIN.
 */
id: string, code: string,
/**
 * Their new one.
 */
pin: string, };

export type RefundCode = { refund: RefundView,
/**
 * Present only while the refund is waiting.
 */
qr: Qr | null, };

export type RefundId = { id: string, };

export type RefundLine = {
/**
 * Its place in the sale, from 1.
 */
number: number,
/**
 * As typed; null for all that is left of it.
 */
quantity: string | null, };

/**
 * What can still go back.
 */
export type RefundOptions = { methods: Array<Refundable>, lines: Array<ReturnableLine>, };

export type RefundPreview = { asset: string, amount: string, };

/**
 * With no `amount`, `excess` or `lines`, all that is left goes back.
 */
export type RefundRequest = {
/**
 * An order's reference, or an inbox payment's id.
 */
of: string,
/**
 * Made once per refund by the caller: the same id again returns the same refund.
 */
request_id?: string,
/**
 * An asset's code, or `cash`, where more than one was paid.
 */
method?: string,
/**
 * As typed, in the asset that was paid.
 */
amount?: string, excess?: boolean, lines?: Array<RefundLine>,
/**
 * Send what that money was worth to the order, at today's rate.
 */
today?: boolean, restock?: boolean,
/**
 * The customer's address, as pasted. Cash needs none.
 */
to?: string, };

export type RefundStatus = "waiting" | "on_its_way" | "sent" | "cancelled";

export type RefundSubject = {
/**
 * An order's reference, or an inbox payment's id.
 */
of: string, };

export type RefundTransfer = {
/**
 * On TON, the sending transaction's hash.
 */
id: string, amount: string, at: string, delivery: Delivery, };

export type RefundView = { id: string, status: RefundStatus,
/**
 * The order that it is for or, with none, the inbox payment.
 */
reference: string | null, payment: string | null, asset: string,
/**
 * What was asked to go back.
 */
amount: string,
/**
 * What has reached the customer.
 */
sent: string,
/**
 * The customer's address. Null for cash.
 */
to: string | null,
/**
 * The shop's wallet, which sends it.
 */
from: string | null, comment: string | null,
/**
 * What the QR holds. Null unless the refund is waiting. Anyone who has a cheque's link can
 * claim it, so only starting or revealing the refund gives that.
 */
link: string | null,
/**
 * It is waiting again, because a transfer did not stay with the customer.
 */
bounced: boolean, restock: boolean, created_at: string, transfers: Array<RefundTransfer>,
/**
 * Only for a refund that a provider carries out.
 */
payout: PayoutView | null, };

export type Refundable = { method: string, asset: string, left: string, excess: string | null,
/**
 * Who last paid in it. That may be an exchange, so a person confirms it.
 */
payer: string | null,
/**
 * Whether it can go back at today's value.
 */
has_rate: boolean,
/**
 * Who holds the money, if not the shop.
 */
provider: string | null,
/**
 * The provider can only mark a whole payment as refunded.
 */
marks_only: boolean,
/**
 * It can refund only a whole payment.
 */
whole_only: boolean, };

/**
 * Days of the shop, as `2026-12-20`. One date alone is that day; none is the preset.
 */
export type ReportRequest = { preset?: RangePreset, from?: string, to?: string, };

export type ReportView = { from: string, to: string, starts_at: string, ends_at: string, chart: ChartView,
/**
 * Sales priced in another currency or in an asset.
 */
other_currencies: Array<SalesFigures>, takings: Array<TakingsView>, cash_moves: Array<CashMoveView>, currency: string,
/**
 * How many orders became paid.
 */
sales: number, gross: string, discounts: string,
/**
 * Refunded sales, without tips or added tax.
 */
refunds: string,
/**
 * Gross, less discounts and refunds.
 */
net: string, tax: string,
/**
 * The part of `tax` that is inside `net`.
 */
tax_included: string,
/**
 * The part of `tax` that is on top of `net`.
 */
tax_added: string, tips: string,
/**
 * Net, added tax and tips.
 */
total: string, tax_by_rate: Array<RateTotal>, tips_by_cashier: Array<CashierTips>, top_products: Array<ProductSales>, };

/**
 * A backup that has been checked.
 */
export type RestoreOffer = { file: string,
/**
 * From its name or, for one that a person named, when the file was last changed.
 */
made_at: string, books: Books, shop: string,
/**
 * Where customers pay once it is restored.
 */
wallet: string,
/**
 * Where they paid before, if that is known and is another wallet.
 */
former_wallet: string | null, };

export type Restored = {
/**
 * Where the former books are now; null if there were none.
 */
set_aside: string | null, file: string,
/**
 * From its name or, for one that a person named, when the file was last changed.
 */
made_at: string, books: Books, shop: string,
/**
 * Where customers pay once it is restored.
 */
wallet: string,
/**
 * Where they paid before, if that is known and is another wallet.
 */
former_wallet: string | null, };

export type ReturnableLine = { number: number,
/**
 * Empty for a typed amount.
 */
name: string, left: string, by_weight: boolean,
/**
 * Whether it is a product, whose stock can go back.
 */
is_product: boolean, };

export type Role = "owner" | "cashier";

export type RowRemark = { row: number,
/**
 * Names the row too.
 */
reason: string, };

/**
 * `gross` − `discount` + `tip`, plus `tax` unless it is included, is exactly `total`.
 */
export type SaleView = { lines: Array<LineView>, gross: string,
/**
 * On lines and on the order together. Figures that are zero are null.
 */
discount: string | null,
/**
 * The sum of the lines' `amount`s.
 */
subtotal: string, order_discount: string | null, tax: string | null, taxes: Array<TaxTotalView>, taxes_included: boolean, tip: string | null, total: string, };

export type SalesFigures = { currency: string,
/**
 * How many orders became paid.
 */
sales: number, gross: string, discounts: string,
/**
 * Refunded sales, without tips or added tax.
 */
refunds: string,
/**
 * Gross, less discounts and refunds.
 */
net: string, tax: string,
/**
 * The part of `tax` that is inside `net`.
 */
tax_included: string,
/**
 * The part of `tax` that is on top of `net`.
 */
tax_added: string, tips: string,
/**
 * Net, added tax and tips.
 */
total: string, tax_by_rate: Array<RateTotal>, tips_by_cashier: Array<CashierTips>, top_products: Array<ProductSales>, };

export type ScanRequest = { code: string, };

export type ScanResult = { "outcome": "added", name: string, cart: CartView, } | { "outcome": "choose", products: Array<ProductView>, } | { "outcome": "unknown" };

export type Scene = { "name": "welcome" } | { "name": "cart", cart: string, tip: PortionView | null, tip_choices: Array<TipChoice>, } | { "name": "pay", qr: Qr, asset: string,
/**
 * The comment to type, when the code holds only the address.
 */
comment: string | null,
/**
 * Part has been paid, and the code is for the rest.
 */
partial: boolean,
/**
 * Who collects it, if not the shop's wallet.
 */
provider: string | null, } | { "name": "in_wallet",
/**
 * The relayer's fee, in `asset`.
 */
fee: string | null, asset: string, } | { "name": "on_its_way" } | { "name": "thanks", change: string | null, } | { "name": "ask_cashier" };

export type ServiceRequest = { service: string, };

/**
 * Changes the fields that are present, all or none. Numbers are given as typed.
 */
export type SettingsChange = { name?: string, currency?: string, timezone?: string, day_starts_at_hour?: string,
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
 * The hour at which one day of reports ends and the next starts.
 */
day_starts_at_hour: number,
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
usd_peg: boolean, default_method: string, sound: boolean, methods: Array<MethodView>, counter: CounterSettings, };

export type SetupRequest = { name: string, currency: string, wallet: string, testnet: boolean,
/**
 * An IANA name; null for the system's.
 */
timezone: string | null, };

export type ShiftReport = {
/**
 * Null for an X report.
 */
z_number: number | null,
/**
 * When the Z report before it was made; null for the first.
 */
since: string | null, until: string,
/**
 * Null when no shift is open.
 */
drawer: DrawerView | null,
/**
 * Sales priced in another currency or in an asset.
 */
other_currencies: Array<SalesFigures>, takings: Array<TakingsView>, cash_moves: Array<CashMoveView>, currency: string,
/**
 * How many orders became paid.
 */
sales: number, gross: string, discounts: string,
/**
 * Refunded sales, without tips or added tax.
 */
refunds: string,
/**
 * Gross, less discounts and refunds.
 */
net: string, tax: string,
/**
 * The part of `tax` that is inside `net`.
 */
tax_included: string,
/**
 * The part of `tax` that is on top of `net`.
 */
tax_added: string, tips: string,
/**
 * Net, added tax and tips.
 */
total: string, tax_by_rate: Array<RateTotal>, tips_by_cashier: Array<CashierTips>, top_products: Array<ProductSales>, };

/**
 * A Z report by its number or, with none, the X report.
 */
export type ShiftRequest = { number: number | null, };

export type ShowRequest = {
/**
 * Null when the cashier has left the payment screen.
 */
order: CheckoutRequest | null, };

export type SignInRequest = { id: string, pin: string, };

export type StaffRules = {
/**
 * 0 is never.
 */
idle_minutes: number, discount_limit_percent: string, };

export type StaffState = {
/**
 * Empty in a shop that has no staff.
 */
people: Array<PersonView>, signed_in: PersonView | null, locked: boolean, wallet_notice: WalletNotice | null, };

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
 * The BCP 47 tag for numbers and dates.
 */
locale: string, language: Language,
/**
 * What the owner has chosen, from which `language` and `locale` follow.
 */
chosen: LanguageChoice, messages: { [key in string]: Pattern }, version: string, };

export type Status = "open" | "partial" | "paid" | "review" | "expired" | "cancelled" | "refunded";

export type StorefrontRequest = {
/**
 * The tunnel's HTTPS address, as typed. Empty closes the storefront.
 */
address: string, };

export type SumView = { asset: string, amount: string, };

export type SwitchRequest = { reference: string, method: string, form: QrForm, };

export type TakingsValue = { currency: string, amount: string, };

export type TakingsView = { method: string, asset: string, received: string, refunded: string, net: string,
/**
 * Sent back of payments that were on no order; not part of `refunded`.
 */
inbox_refunded: string,
/**
 * What `net` was worth, in each other unit that its orders were priced in.
 */
values: Array<TakingsValue>, };

export type TaxTotalView = { name: string, percent: string, base: string, amount: string, };

export type TaxView = {
/**
 * Empty for a new tax.
 */
id: string, name: string, percent: string, on_typed_amounts: boolean, };

export type TimelineEvent = { at: string, kind: TimelineKind,
/**
 * Null for what happened by itself, and in a shop with no staff.
 */
actor: string | null, amount: string | null,
/**
 * The unit of `amount`.
 */
asset: string | null,
/**
 * Who holds that money, if not the shop.
 */
provider: string | null, };

export type TimelineKind = "created" | "switched" | "card_discount" | "received" | "cash_taken" | "attached" | "detached" | "accepted" | "cancelled" | "expired" | "refund_started" | "refund_cancelled" | "refund_bounced" | "refunded" | "marked_refunded";

export type TipChoice = { percent: string, amount: string, };

export type TipRequest = { cart: string,
/**
 * One of the choices, or null for no tip.
 */
percent: string | null, };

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

export type TonPayKey = { key: string, webhook_secret: string, until_exit: boolean, };

export type VariantForm = {
/**
 * Null for a new variant.
 */
id: string | null, name: string, sku: string, barcodes: Array<string>,
/**
 * As typed; empty for an open price.
 */
price: string,
/**
 * As typed; empty keeps no count. Null leaves the count, which sales may have changed, alone.
 */
stock: string | null, archived: boolean, };

export type VariantView = { id: string, name: string, sku: string, barcodes: Array<string>,
/**
 * Null for a price that is typed at the till.
 */
price: string | null,
/**
 * Null when no count is kept.
 */
stock: string | null, archived: boolean, };

export type WalletAppRequest = { reference: string, app: string | null, };

export type WalletAppView = { id: string, name: string, };

/**
 * Has either the amount or the reason why it is not known.
 */
export type WalletBalance = { asset: string, amount: string | null, problem: ErrorView | null, };

/**
 * Whose wallet scans a connect code in practice mode.
 */
export type WalletCase = "approves" | "no_gram" | "declines" | "wrong_network" | "unsupported" | "silent" | "has_card" | "fake_card" | "owner";

export type WalletCheck = { address: string,
/**
 * The .ton name that resolved to `address`, which the owner should see before saving.
 */
name: string | null, warnings: Array<ErrorView>, };

/**
 * The changes of wallet that no owner has acknowledged.
 */
export type WalletNotice = {
/**
 * Names the latest change, so that a newer one is not acknowledged unseen.
 */
id: string, old: string, new: string, changes: number, };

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
  display_view: { request: DisplayRequest; response: DisplayView };
  check_wallet: { request: WalletRequest; response: WalletCheck };
  check_up: { request: Empty; response: CheckupView };
  offer_backup: { request: BackupRequest; response: RestoreOffer | null };
  set_up: { request: SetupRequest; response: WalletSaved };
  choose_language: { request: LanguageChoice; response: Startup };
  open_books: { request: BooksRequest; response: Startup };
  restore: { request: BackupRequest; response: Restored };
  approve_endpoints: { request: Empty; response: Startup };
  staff_state: { request: Empty; response: StaffState };
  sign_in: { request: SignInRequest; response: null };
  recover_owner: { request: RecoveryRequest; response: RecoveryCode };
  lock_till: { request: Empty; response: null };
  health: { request: Empty; response: Health };
  checkout: { request: CheckoutRequest; response: Checkout };
  show_on_display: { request: ShowRequest; response: null };
  choose_tip: { request: TipRequest; response: null };
  print_if_due: { request: OrderRequest; response: Printing };
  open_drawer_if_due: { request: OrderRequest; response: null };
  note_activity: { request: Empty; response: null };
  staff_rules: { request: Empty; response: StaffRules };
  charge: { request: ChargeRequest; response: Checkout };
  focus_order: { request: FocusRequest; response: null };
  switch_method: { request: SwitchRequest; response: Checkout };
  wallet_apps: { request: Empty; response: Array<WalletAppView> };
  choose_wallet_app: { request: WalletAppRequest; response: null };
  ask_wallet_again: { request: OrderRequest; response: null };
  connect_another_wallet: { request: OrderRequest; response: null };
  cancel_order: { request: OrderRequest; response: OrderView };
  order: { request: OrderRequest; response: OrderView };
  orders: { request: OrdersRequest; response: OrderPage };
  timeline: { request: OrderRequest; response: Array<TimelineEvent> };
  cashiers: { request: Empty; response: Array<string> };
  pickups: { request: Empty; response: Array<OrderView> };
  advance_pickup: { request: PickupRequest; response: null };
  cart: { request: Empty; response: CartView };
  edit_cart: { request: CartRequest; response: CartView };
  scan: { request: ScanRequest; response: ScanResult };
  charge_cart: { request: CartCharge; response: Checkout };
  take_cash: { request: CashRequest; response: Checkout };
  preview_cash: { request: CashPreviewRequest; response: CashPreview };
  products: { request: ProductsRequest; response: ProductPage };
  categories: { request: Empty; response: Array<string> };
  preview_import: { request: ImportOptions; response: ImportPreview };
  forget_import: { request: Empty; response: null };
  receipt_settings: { request: Empty; response: ReceiptSettings };
  preview_receipt: { request: OrderRequest; response: PaperPicture };
  print_receipt: { request: OrderRequest; response: Printing };
  confirm_print: { request: PrintRecord; response: null };
  test_print: { request: Empty; response: Printing };
  open_shift: { request: OpenShiftRequest; response: null };
  move_cash: { request: CashMoveRequest; response: null };
  close_shift: { request: CloseShiftRequest; response: ShiftReport };
  shift_report: { request: ShiftRequest; response: ShiftReport };
  closed_shifts: { request: ClosedShiftsRequest; response: ClosedShifts };
  preview_shift_report: { request: ShiftRequest; response: PaperPicture };
  print_shift_report: { request: ShiftRequest; response: Printing };
  refund: { request: RefundId; response: RefundCode };
  refund_options: { request: RefundSubject; response: RefundOptions };
  preview_refund: { request: RefundRequest; response: RefundPreview };
  send_refund_to_wallet: { request: RefundId; response: null };
  inbox: { request: InboxRequest; response: PaymentPage };
  settings: { request: Empty; response: SettingsView };
  keys: { request: Empty; response: KeysView };
  providers: { request: Empty; response: ProvidersView };
  backups: { request: Empty; response: BackupsView };
  connect_settings: { request: Empty; response: ConnectView };
  await_owner_wallet: { request: Empty; response: ConnectView };
  loyalty: { request: Empty; response: LoyaltyView };
  bot: { request: Empty; response: BotView };
  practice_pay: { request: PracticePayment; response: null };
  practice_connect: { request: PracticeWallet; response: null };
  practice_refund: { request: PracticeRefund; response: null };
  practice_outage: { request: OutageRequest; response: null };
  practice_chat: { request: PracticeChat; response: null };
  report: { request: ReportRequest; response: ReportView };
  print_report: { request: ReportRequest; response: Printing };
  reconcile: { request: Empty; response: Array<AssetCheck> };
  wallet_balances: { request: Empty; response: Array<WalletBalance> };
  provider_account: { request: ServiceRequest; response: AccountView };
  reveal_refund: { request: RefundId; response: RefundCode };
  audit_log: { request: AuditRequest; response: AuditPage };
  turn_staff_on: { request: FirstOwner; response: RecoveryCode };
  turn_staff_off: { request: Empty; response: null };
  save_person: { request: PersonForm; response: null };
  remove_person: { request: IdRequest; response: null };
  change_staff_rules: { request: StaffRules; response: null };
  renew_recovery_code: { request: Empty; response: RecoveryCode };
  acknowledge_wallet: { request: IdRequest; response: null };
  accept_order: { request: OrderRequest; response: OrderView };
  attach_payment: { request: AttachRequest; response: OrderView };
  dismiss_payment: { request: PaymentRequest; response: null };
  undo_payment: { request: PaymentRequest; response: null };
  start_refund: { request: RefundRequest; response: RefundView };
  cancel_refund: { request: RefundId; response: RefundView };
  save_product: { request: ProductForm; response: ProductView };
  commit_import: { request: ImportOptions; response: ImportSummary };
  change_settings: { request: SettingsChange; response: SettingsView };
  change_counter_settings: { request: CounterSettings; response: SettingsView };
  change_receipt_settings: { request: ReceiptSettings; response: ReceiptSettings };
  change_wallet: { request: WalletRequest; response: WalletSaved };
  add_token: { request: TokenRequest; response: SettingsView };
  remove_token: { request: MethodRequest; response: SettingsView };
  back_up_now: { request: Empty; response: BackupsView };
  forget_backup_folder: { request: Empty; response: BackupsView };
  set_key: { request: KeyRequest; response: KeysView };
  test_key: { request: ServiceRequest; response: null };
  remove_key: { request: ServiceRequest; response: KeysView };
  connect_provider: { request: ProviderKey; response: AccountView };
  disconnect_provider: { request: ServiceRequest; response: null };
  set_listener: { request: ListenerRequest; response: null };
  set_manifest: { request: ManifestRequest; response: ConnectView };
  refresh_wallet_apps: { request: Empty; response: ConnectView };
  invite_owner_wallet: { request: InvitationRequest; response: Qr };
  disconnect_owner_wallet: { request: Empty; response: ConnectView };
  set_tonpay_key: { request: TonPayKey; response: ConnectView };
  remove_tonpay_key: { request: Empty; response: ConnectView };
  set_loyalty: { request: LoyaltyForm; response: LoyaltyView };
  give_card: { request: CardRequest; response: LoyaltyView };
  change_bot: { request: BotChange; response: BotView };
  pair_owner: { request: Empty; response: Qr };
  unpair_owner: { request: Empty; response: BotView };
  remove_bot_webhook: { request: Empty; response: BotView };
  set_storefront: { request: StorefrontRequest; response: BotView };
}
