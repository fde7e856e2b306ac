## Amounts

error-amount-empty = Type an amount first.
error-amount-not-a-number = That amount is not a number. Type digits, such as 12.50 or 12,50.
error-amount-negative = The amount cannot be negative.
error-amount-zero = The amount must be more than zero.
error-amount-too-large = That amount is too large. Check it for extra digits.
error-amount-decimals = Too many decimals: { $unit } has { $count }. Leave out any thousands separator.
error-amount-no-decimals = { $unit } has no decimals. Type a whole number, with no separators.
error-due-too-large = That amount is too large: one order can ask for at most { $limit } { $asset }. Check it for extra digits.

## Rates

error-rate-missing = There is no exchange rate for { $asset } in { $currency }, so no QR code was made. Check the connection and try again, or set a manual rate in Settings.
error-rate-zero = The price services gave zero as the exchange rate for { $asset } in { $currency }, so no QR code was made. Try again in a minute, or set a manual rate in Settings.
error-rate-stale = The exchange rate for { $asset } in { $currency } is stale (over 5 minutes old), so no QR code was made. Check the connection and this computer's clock, or set a manual rate in Settings.
error-rate-disagree = The price services disagree by more than 3% on the exchange rate for { $asset } in { $currency }, so no QR code was made. Try again in a minute, or set a manual rate in Settings.

## The wallet address

error-address-empty = Paste your wallet's address. It starts with UQ or EQ.
error-address-too-long = That is far too long for a wallet address. Copy the address alone.
error-address-unreadable = That is not a TON wallet address. In your wallet, choose Receive and copy the address: 48 characters that start with UQ or EQ.
error-address-checksum = That address has a mistake in it: its checksum is wrong. Copy it again from your wallet.
error-address-testnet = Wrong network: that is a testnet address, and this shop takes real money on mainnet. Copy the address from your real wallet.
error-address-mainnet = Wrong network: that is a mainnet address, and this shop is on testnet. Use a test address, which starts with 0Q or kQ.
error-address-other-chain = That address belongs to another blockchain. Tontill needs a TON address, which starts with UQ or EQ.
error-address-token-master = That is a token's master contract, not a wallet, and money sent there would be lost. Paste your own wallet's address.
error-address-token-wallet = That is a token's balance contract, not a wallet, and money sent there would be lost. Paste your own wallet's address.
error-address-needs-memo = That looks like an exchange address that needs a memo. Payments would arrive without it and be lost. Use a wallet of your own.
error-recovery-phrase = That looks like a recovery phrase or private key. Never type it here or share it: whoever has it can take your money. It was not saved. Tontill needs only your public address.
error-name-unknown = The name { $name } does not point to a wallet. Check its spelling, or paste the address.
error-name-unreachable = The name { $name } could not be looked up. Check the connection, or paste the address.
warning-address-unchecked = The address could not be checked online. Make sure that it is a wallet of your own, and not an exchange address that needs a memo.

## Settings

error-not-set-up = This till is not set up yet. Open the window, or run “tontill setup”.
error-name-too-long = The shop's name can have at most { $limit } characters.
error-unknown-currency = “{ $code }” is not a currency that Tontill knows. Use a three-letter code such as EUR or USD.
error-unknown-timezone = “{ $zone }” is not a time zone. Use a name such as Europe/Madrid.
error-unknown-region = Tontill does not know that region. It knows: { $known }.
error-unknown-method = “{ $method }” is not a payment method of this shop. It takes: { $known }.
error-till-tag = A till's tag has three characters, such as K7Q. Each till shows its own in Settings.
error-expiry-minutes = The time to pay must be a whole number of minutes from 1 to { $limit }.
error-expiry-seconds = The time to pay must be from 1 to { $limit } seconds.
error-tolerance = The tolerance must be a percentage from 0 to { $limit }.
error-margin = The margin must be a percentage from 0 to { $limit }.
error-manual-rate = The manual rate for { $asset } must be a number above zero, such as 0.92.
error-environment = A setting in the environment cannot be used: { $cause }

## Tokens

error-not-a-token = That address is not a token's master. Copy the master address from the token's own page.
error-token-unreachable = The token could not be looked up ({ $cause }). Check the connection and try again.
error-token-exists = The shop already takes this token.
error-token-built-in = USDT and GRAM cannot be removed.
error-too-many-tokens = A shop can add at most { $limit } tokens. Remove one first.
error-token-symbol = Give the token a symbol of 1 to { $limit } Latin letters or digits.
error-token-symbol-taken = “{ $symbol }” already names a currency or a way to pay, and this token is not that one. If you trust it, give it another symbol.
error-token-decimals = Type how many decimals the token has, from 0 to { $limit }. Its own page says.
error-token-decimals-differ = The token says that it has { $count } decimals. Leave that field empty.
error-token-needs-rate = The token needs a price: give its CoinGecko id or a manual rate.
error-token-feed-id = A CoinGecko id has only small letters, digits and hyphens, such as notcoin.

## Keys

error-unknown-service = That service takes no key. These do: { $known }.
error-key-empty = There is no key. Paste one first.
error-key-as-argument = Give the key on standard input, not as an argument, which other programs and the shell's history can see. It was not saved.
error-key-malformed = That does not look like an API key: a key has no spaces and at most { $limit } characters. It was not saved.
error-key-rejected = { $service } says that the key is wrong. Copy it again, and check that it is for this network.
error-key-untested = The key could not be tested, because { $service } did not answer ({ $cause }). Try again later.
error-key-from-environment = This key comes from { $variable }. Change it there.
error-keyring-missing = This computer has no keyring service, so the key was not saved. The till sells without a key, and can hold one until it is closed.
error-keyring-refused = The keyring is locked or refused the request, so nothing was changed. Unlock it and try again.

## Orders and payments

error-note-too-long = A note can have at most { $limit } characters.
error-unknown-order = There is no order { $reference }.
error-unknown-payment = There is no payment { $id }.
error-order-paid = This order has been paid, so it cannot be cancelled.
error-order-ended = This order is no longer waiting for money. Start a new sale.
error-method-newer-than-order = This order goes to the shop's previous wallet, which is not watched for that token. Cancel it and charge again.
error-nothing-to-accept = No money has arrived for this order, so there is nothing to accept.
error-nothing-to-undo = Nobody has attached or dismissed this payment, so there is nothing to undo.
error-payment-on-order = That payment already belongs to order { $reference }.
error-no-explorer = This payment is not on a public blockchain, so it has no explorer page.
error-qr = The QR code could not be drawn ({ $cause }). The order is saved.

## Watching

error-cannot-check = Cannot check for payments: no service answered ({ $cause }). Money that was sent is safe, and will show once the connection is back.
warning-history-gap = Part of the wallet's history is missing from the service's answer, so a payment may show late. The till keeps asking.
warning-provider-lags = The payment service is { $seconds } seconds behind, so payments will show late.
warning-clock-off = This computer's clock is off by about { $minutes } min. Set it right, or orders will expire at the wrong time.
warning-key-rejected = { $service } says that its key is wrong, so the till is working without it. Replace the key in Settings.
warning-token-unwatched = Cannot check for { $asset } payments yet: the token has not answered. The till keeps asking.

## The disk

error-books-too-new = These books were written by a newer version of Tontill and were left untouched. Install the newer version to open them.
error-books-damaged = The database is damaged ({ $cause }), so nothing more will be written to it. Money in your wallet is not affected. Keep a copy of the data folder, and restore a backup.
error-books-busy = Another program is holding the database, so nothing was saved. Close it and try again.
error-disk-full = The disk is full, so nothing was saved. Free some space and try again. Payments sent meanwhile will show then.
error-disk-read-only = The data folder is read-only or cannot be opened, so nothing was saved. Check its permissions and try again.
error-disk = The disk reported an error ({ $cause }), so nothing was saved. Check that it is connected and has free space.
error-file = Could not use the file { $path }: { $cause }
error-no-data-folder = This computer has no folder for application data. Name one with --data-dir.

## Other

error-not-practice = The test customer works only in practice mode.
error-practice = The practice network could not do that: { $cause }
error-request = The window asked for something that the till does not understand. Restart Tontill.
error-system = The system refused a request: { $cause }
error-practice-setup = The practice shop is ready-made and needs no set-up. Leave out --practice to set up your own.

## The counter

error-cash-for-asset = This order is priced in { $asset }, so it cannot be paid in cash.
error-cash-not-due = This order is paid or cancelled, so no cash is due on it.
error-cart-empty = The cart is empty. Add an item or type an amount.
error-cart-changed = The cart changed just now. Check it, and charge again.
error-cart-full = A cart can hold at most { $limit } lines. Charge it, and start another.
error-too-many-held = At most { $limit } carts can be on hold. Resume or discard one first.
error-line-gone = That line or cart is no longer there.
error-quantity = The quantity must be a whole number from 1 to { $limit }.
error-weight = The weight must be above zero and at most { $limit }, with up to three decimals.
error-price-needed = Type the price of { $name }.
error-discount-percent = A discount must be a percentage from 0 to { $limit }.
error-discount-too-large = The discount is more than the price.
error-tip-percent = A tip must be a percentage from 0 to { $limit }.
error-too-many-tips = There is room for { $limit } tip choices.
error-reopen-not-cancelled = Only a cancelled or expired order in the shop's currency can go back to the cart.

## The catalogue

error-unknown-product = That product is no longer on sale.
error-product-name = Give the product a name.
error-product-text-too-long = A name, category, SKU or barcode can have at most { $limit } characters.
error-product-variants = A product needs from 1 to { $limit } variants.
error-variant-names = Give each variant a name of its own, such as Small and Large.
error-too-many-barcodes = A variant can have at most { $limit } barcodes.
error-stock = The stock must be a number with up to three decimals. Leave it empty to keep no count.
error-picture = The picture must be a PNG or JPEG of at most { $limit } kB.
error-tax-name = Give each tax a name of at most { $limit } characters.
error-tax-percent = A tax must be a percentage from 0 to { $limit }, with up to four decimals.
error-too-many-taxes = A shop can have at most { $limit } taxes.
