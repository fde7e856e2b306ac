### The window's words. Every id here starts with "ui-".

## Everywhere

ui-product = Tontill
ui-close = Close
ui-go-back = Go back
ui-loading = Loading…
ui-remove = Remove
ui-save = Save
ui-saved = Saved.
ui-show-more = Show more
ui-try-again = Try again
ui-undo = Undo
ui-view = View
ui-gram-long = GRAM (formerly Toncoin)
ui-unexpected = That did not work. No money is affected. Try again, and restart Tontill if it keeps happening. ({ $detail })

## The frame

ui-nav = Screens
ui-sale = Sale
ui-orders = Orders
ui-inbox = Inbox
ui-settings = Settings
ui-practice = Practice mode
ui-practice-banner = No real money moves. Do not hand over goods for these sales.
ui-testnet = Test network
ui-testnet-banner = Payments here are in test coins, which are worth nothing.
ui-watch-starting = Connecting…
ui-watch-live = Watching for payments live
ui-watch-polling = Checking for payments regularly
ui-watch-cannot-check = Cannot check for payments
ui-rate-loading = Getting the rate…
ui-rate-fixed = Fixed rate
ui-rate-age =
    { $minutes ->
        [0] Rate updated just now
        [one] Rate updated { $minutes } minute ago
       *[other] Rate updated { $minutes } minutes ago
    }
ui-rate-unavailable = No exchange rate
ui-arrived-paid = Paid: { $total }, order { $reference }.
ui-arrived-unsettled = Order { $reference } ({ $total }) needs a look.
ui-arrived-unlabelled = { $amount } arrived that matches no order’s reference. It is in the Inbox.

## First start

ui-setup-pitch = Take USDT and GRAM at your counter.
ui-setup-direct = Money goes straight to your wallet
ui-setup-no-account = No account and no sign-up
ui-setup-no-keys = The till can never spend your money
ui-setup-practice-hint = Just looking? Ring up a pretend sale first.
ui-setup-title = Set up your shop
ui-setup-testnet = This wallet is on the test network
ui-setup-start = Start selling
ui-shop-name = Shop name
ui-currency = Currency of your prices
ui-wallet-address = Your TON wallet address
ui-wallet-placeholder = UQ…, a wallet link or a .ton name
ui-wallet-hint = Copy it from Receive in your wallet app. Never enter your recovery phrase, here or anywhere.
ui-wallet-confirm-title = Send payments to this wallet?
ui-wallet-resolved = { $name } points to the address below. The till keeps this address, even if the name later points elsewhere.
ui-wallet-compare = Compare it with the address in your wallet app. Money sent to a wrong address cannot be called back.
ui-wallet-use = Use this wallet
ui-problem-title = Tontill cannot open its records
ui-problem-text = The till cannot sell until this is put right. Payments that customers send still reach your wallet.

## Sale

ui-amount = Amount
ui-note = Note
ui-pays-in = Customer pays in
ui-charge = Charge
ui-charge-amount = Charge { $amount }
ui-sale-unit = Currency of this price
ui-sale-other-currencies = Other currencies
ui-sale-keypad = Keypad
ui-sale-erase = Erase
ui-sale-note-placeholder = Optional, only you see it
ui-sale-cannot-check = No connection. You can start a sale, but the till cannot confirm its payment yet.
ui-open-orders = Open orders
ui-open-orders-empty = No orders are waiting.

## An order

ui-status-open = Waiting
ui-status-partial = Partly paid
ui-status-paid = Paid
ui-status-review = Needs review
ui-status-expired = Expired
ui-status-cancelled = Cancelled
ui-status-unchecked = Not checked yet
ui-status-on-its-way = On its way
ui-rate = 1 { $asset } = { $rate }
ui-remark-rest = { $received } received, { $missing } still to pay. The code now asks for just the rest.
ui-remark-short = { $received } received, which is { $missing } short.
ui-remark-over = The customer paid { $excess } too much.
ui-remark-late = { $amount } arrived after time ran out or the order was cancelled.
ui-remark-wrong-asset = { $amount } arrived instead of { $asset }, and does not count. The customer’s wallet may have misread the code.
ui-cannot-check-text = The till cannot check right now, so the customer may already have paid. Do not ask them to pay again. It will catch up by itself.
ui-accept = Accept as paid
ui-accept-title = Accept less than the full amount?
ui-accept-text = The order will be marked Paid although { $missing } is missing.
ui-cancel-order = Cancel order
ui-cancel-title = Cancel this order?
ui-cancel-text = The customer may have sent money for it. Cancelling sends nothing back: any money stays in your wallet, and the order waits for your review.

## Payment

ui-new-sale = New sale
ui-due-rest = { $missing } left
ui-time-left = Time left
ui-progress-waiting = Waiting for payment
ui-progress-partial = Waiting for the rest
ui-progress-on-its-way = On its way. Wait for Paid.
ui-progress-cannot-check = Cannot check for payment
ui-suggested-payment = { $amount } arrived at { $time } without this order’s reference. Is it this customer’s?
ui-amount-in = Amount in { $asset }
ui-reference = Reference
ui-reference-comment = Reference, sent as the comment
ui-address = Address
ui-copy = Copy: { $name }
ui-qr-alt = QR code to pay { $amount }
ui-qr-form = Customer’s wallet
ui-qr-universal = Any TON wallet
ui-qr-keeper = Keeper (Tonkeeper)
ui-qr-my-wallet = My Wallet (MyTonWallet)
ui-qr-gram-wallet = Gram Wallet
ui-qr-tonhub = Tonhub
ui-qr-plain = Address only
ui-qr-save = Save the code as a picture
ui-qr-saved = The code is saved.
ui-qr-not-saved = The picture could not be saved. Try another folder. ({ $detail })
ui-hint-token = Scan with a wallet app. Telegram’s built-in wallet can pay only GRAM.
ui-hint-gram = Scan with a wallet app. GRAM was formerly called Toncoin.
ui-hint-plain = Only the address. The customer types { $amount } and the comment { $reference }.
ui-ended-unchecked = Not checked yet
ui-ended-unchecked-text = Time ran out, but the till has not been able to check since. The customer may have paid. This screen updates by itself.
ui-ended-on-its-way-text = A payment has been sent but is not final yet. Wait before handing over goods.
ui-ended-review-text = Money arrived, but not as asked. Accept it, or send it back from your wallet.
ui-ended-expired-text = No payment came in time. If one still arrives, the till will tell you.
ui-ended-cancelled-text = This order was cancelled. If a payment still arrives, the till will tell you.
ui-paid-about = { $received } received · { $reference }

## The test customer

ui-customer = Test customer
ui-customer-hint = Scans the code and…
ui-customer-outage = Cut the connection
ui-case-exact = Pays in full
ui-case-short = Pays too little
ui-case-over = Pays too much
ui-case-twice = Pays twice
ui-case-late = Pays late
ui-case-wrong-asset = Sends the wrong coin
ui-case-no-reference = Omits the reference
ui-case-encrypted-comment = Encrypts the reference
ui-case-typed-reference = Types the reference
ui-case-never-final = Never completes
ui-case-fake-token = Sends a fake token
ui-case-spam = Sends spam

## Orders

ui-orders-filter = Which orders
ui-orders-all = All
ui-orders-empty = No orders yet. Each sale will be listed here.
ui-order-details = Order details
ui-order-none = An order’s details show here.
ui-show-code = Show the code
ui-created = Created
ui-deadline = Pay by
ui-due = Asked for
ui-received = Received
ui-rate-label = Rate
ui-rate-with-source =
    { $source ->
        [manual] { $rate } (your own)
        [peg] { $rate } (fixed)
        [direct] { $rate }
       *[feed] { $rate } ({ $source })
    }
ui-payment-origin = { $time } · from { $payer }
ui-comment-none = No comment
ui-comment-encrypted = Encrypted comment, which the till cannot read
ui-tag-late = Late
ui-tag-wrong-asset = Wrong coin
ui-explorer = View in explorer
ui-explorer-not-opened = No web browser could be opened. ({ $detail })
ui-detach = Move back to Inbox

## Inbox

ui-inbox-about = Payments that reached your wallet but belong to no order. Attach each to its order, or dismiss it.
ui-inbox-empty = Nothing needs your attention.
ui-suggested-order = Likely for order { $reference }: { $total }, rung up at { $time }.
ui-on-order = On order { $reference }: { $total }, rung up at { $time }.
ui-attach = Attach
ui-attached = { $amount } attached to order { $reference }.
ui-dismiss = Dismiss
ui-dismissed = { $amount } dismissed. The money stays in your wallet.
ui-choose-order = Choose order…
ui-choose-title = Which order is { $amount } for?
ui-choose-reference = Pick one above, or type its reference
ui-pile-attached = Attached by hand
ui-pile-dismissed = Dismissed
ui-pile-dust = Tiny amounts and spam
ui-pile-other-tills = Other tills’ payments
ui-pile-empty = Nothing here.

## Settings

ui-version = Tontill { $version }
ui-shop = Shop
ui-shop-about = Changes apply to new sales. Existing orders keep their prices.
ui-timezone = Time zone
ui-sound = Play a chime when money arrives
ui-wallet = Wallet
ui-wallet-about = Where customers’ money goes. After a change, the old wallet is still watched for its open orders and one day more.
ui-wallet-current = Payments go to
ui-wallet-new = New wallet address
ui-wallet-change = Change wallet…
ui-wallet-changed = New sales now go to this wallet.
ui-payments = Payments
ui-payments-about = What customers are asked for, and what counts as paid.
ui-default-method = Ask first for
ui-default-method-hint = The cashier can switch on any sale.
ui-expiry = Time to pay, in minutes
ui-expiry-hint = The rate is held this long. Later payments wait for your review.
ui-tolerance = Accept short payments, up to (%)
ui-tolerance-hint = At 0, only the full amount counts as paid.
ui-rates = Rates
ui-rates-about = Market rates come from two independent sources. Enter your own to use it instead.
ui-margin = Margin (%)
ui-margin-hint = Added to what the customer pays, to cover your cost of exchanging it.
ui-manual-rate = Price of 1 { $asset } in { $currency }
ui-market-rate = Market rate
ui-usd-peg = Count 1 USDT as 1 US dollar
ui-tokens = Tokens
ui-tokens-about = What customers can pay in.
ui-token-add-preset = Add { $symbol }
ui-token-other = Add another token
ui-token-master = Master address
ui-token-master-hint = Take it from the token’s issuer. Anyone can copy a token’s name, but not its address.
ui-token-symbol = Symbol
ui-token-decimals = Decimals
ui-token-looked-up = Looked up if left empty
ui-token-feed = CoinGecko id, for its rate
ui-token-rate = Or your own price in { $currency }
ui-token-add = Add token
ui-token-added = Customers can now pay in this token.
ui-token-remove-title = Stop taking { $asset }?
ui-token-remove-text = New sales will not offer it. Past orders are kept.
ui-tills = Tills
ui-tills-about = Several tills can share one wallet. Each starts its references with its own tag and leaves the others’ alone.
ui-till-tag = This till’s tag
ui-till-unlabelled = Till that handles payments with no reference
ui-till-this = This till
ui-till-unlabelled-hint = Leave it empty on one till, and enter that till’s tag on all the others.
ui-keys = Keys
ui-keys-about = Optional API keys, which can make payments show sooner. They are kept in your system’s keyring. The till never needs a wallet’s key.
ui-keyring-missing = This computer has no keyring to keep keys in. The till sells without one, and can hold a key until you close it.
ui-key-label = { $service } key
ui-key-placeholder = Paste a key
ui-key-hold = Hold until exit
ui-key-test = Test
ui-key-works = { $service } accepts this key.
ui-key-none = No key
ui-key-in-keyring = In the keyring
ui-key-until-exit = Held until exit
ui-key-environment = Set by the environment
ui-key-rejected = Rejected
ui-practice-about = A pretend shop with a test customer, for learning the till. It needs no internet and keeps its own records. Real payments are picked up when you leave it.
ui-practice-try = Try practice mode
ui-practice-leave = Leave practice mode
ui-testnet-leave = Switch to real money
