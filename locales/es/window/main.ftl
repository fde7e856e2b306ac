### The window's words. Every id here starts with "ui-".

## Everywhere

ui-product = Tontill
ui-close = Cerrar
ui-go-back = Volver
ui-loading = Cargando…
ui-remove = Quitar
ui-save = Guardar
ui-saved = Guardado.
ui-show-more = Mostrar más
ui-try-again = Reintentar
ui-undo = Deshacer
ui-view = Ver
ui-gram-long = GRAM (antes Toncoin)
ui-unexpected = No funcionó. El dinero no se ve afectado. Reintenta y, si sigue pasando, reinicia Tontill. ({ $detail })

## The frame

ui-nav = Pantallas
ui-sale = Venta
ui-orders = Pedidos
ui-inbox = Bandeja
ui-settings = Ajustes
ui-practice = Modo de práctica
ui-practice-banner = No se mueve dinero real. No entregues productos por estas ventas.
ui-testnet = Red de pruebas
ui-testnet-banner = Aquí se paga con monedas de prueba, que no valen nada.
ui-watch-starting = Conectando…
ui-watch-live = Vigilando los pagos en tiempo real
ui-watch-polling = Comprobando los pagos periódicamente
ui-watch-cannot-check = No se pueden comprobar los pagos
ui-rate-loading = Obteniendo el cambio…
ui-rate-fixed = Cambio fijo
ui-rate-age =
    { $minutes ->
        [0] Cambio recién actualizado
        [one] Cambio actualizado hace { $minutes } minuto
       *[other] Cambio actualizado hace { $minutes } minutos
    }
ui-rate-unavailable = Sin tipo de cambio
ui-arrived-paid = Pagado: { $total }, pedido { $reference }.
ui-arrived-unsettled = Revisa el pedido { $reference } ({ $total }).
ui-arrived-unlabelled = Llegó un pago de { $amount } que no coincide con la referencia de ningún pedido. Está en la Bandeja.

## First start

ui-setup-pitch = Cobra en USDT y GRAM en tu mostrador.
ui-setup-direct = El dinero va directo a tu billetera
ui-setup-no-account = Sin cuenta y sin registro
ui-setup-no-keys = La caja nunca puede gastar tu dinero
ui-setup-practice-hint = ¿Solo estás mirando? Haz una venta de prueba.
ui-setup-title = Configura tu tienda
ui-setup-testnet = Esta billetera es de la red de pruebas
ui-setup-start = Empezar a vender
ui-shop-name = Nombre de la tienda
ui-currency = Moneda de tus precios
ui-wallet-address = Dirección de tu billetera TON
ui-wallet-placeholder = UQ…, un enlace de billetera o un nombre .ton
ui-wallet-hint = Cópiala desde Recibir en tu billetera. Nunca escribas tu frase de recuperación, ni aquí ni en otro sitio.
ui-wallet-confirm-title = ¿Recibir los pagos en esta billetera?
ui-wallet-resolved = { $name } apunta a la dirección de abajo. La caja conserva esta dirección aunque el nombre apunte después a otra.
ui-wallet-compare = Compárala con la dirección de tu billetera. El dinero enviado a una dirección equivocada no se puede recuperar.
ui-wallet-use = Usar esta billetera
ui-problem-title = Tontill no puede abrir sus datos
ui-problem-text = La caja no puede vender hasta que se arregle. Los pagos que envíen los clientes siguen llegando a tu billetera.

## Sale

ui-amount = Importe
ui-note = Nota
ui-pays-in = El cliente paga en
ui-charge = Cobrar
ui-charge-amount = Cobrar { $amount }
ui-sale-unit = Moneda de este precio
ui-sale-other-currencies = Otras monedas
ui-sale-keypad = Teclado
ui-sale-erase = Borrar
ui-sale-note-placeholder = Opcional, solo la ves tú
ui-sale-cannot-check = Sin conexión. Puedes empezar una venta, pero la caja aún no puede confirmar el pago.
ui-open-orders = Pedidos abiertos
ui-open-orders-empty = No hay pedidos pendientes.

## An order

ui-status-open = Pendiente
ui-status-partial = Pago parcial
ui-status-paid = Pagado
ui-status-review = Por revisar
ui-status-expired = Vencido
ui-status-cancelled = Cancelado
ui-status-unchecked = Sin comprobar
ui-status-on-its-way = En camino
ui-rate = 1 { $asset } = { $rate }
ui-remark-rest = Recibido: { $received }. Falta pagar { $missing }. El código ahora pide solo el resto.
ui-remark-short = Recibido: { $received }. Faltan { $missing }.
ui-remark-over = El cliente pagó { $excess } de más.
ui-remark-late = Llegaron { $amount } después de que el pedido venciera o se cancelara.
ui-remark-wrong-asset = Llegaron { $amount } en vez de { $asset }, y no cuentan. Puede que la billetera del cliente leyera mal el código.
ui-cannot-check-text = La caja no puede comprobarlo ahora, así que el cliente quizá ya pagó. No le pidas que pague otra vez. La caja se pondrá al día sola.
ui-accept = Dar por pagado
ui-accept-title = ¿Aceptar menos del importe total?
ui-accept-text = El pedido quedará como Pagado aunque faltan { $missing }.
ui-cancel-order = Cancelar pedido
ui-cancel-title = ¿Cancelar este pedido?
ui-cancel-text = Puede que el cliente ya haya enviado dinero. Cancelar no devuelve nada: el dinero se queda en tu billetera y el pedido queda por revisar.

## Payment

ui-new-sale = Nueva venta
ui-due-rest = Faltan { $missing }
ui-time-left = Tiempo restante
ui-progress-waiting = Esperando el pago
ui-progress-partial = Esperando el resto
ui-progress-on-its-way = En camino. Espera a ver Pagado.
ui-progress-cannot-check = No se puede comprobar el pago
ui-suggested-payment = Llegaron { $amount } ({ $time }) sin la referencia de este pedido. ¿Son de este cliente?
ui-amount-in = Importe en { $asset }
ui-reference = Referencia
ui-reference-comment = Referencia, va como comentario
ui-address = Dirección
ui-copy = Copiar: { $name }
ui-qr-alt = Código QR para pagar { $amount }
ui-qr-form = Billetera del cliente
ui-qr-universal = Cualquier billetera TON
ui-qr-keeper = Keeper (Tonkeeper)
ui-qr-my-wallet = My Wallet (MyTonWallet)
ui-qr-gram-wallet = Gram Wallet
ui-qr-tonhub = Tonhub
ui-qr-plain = Solo la dirección
ui-qr-save = Guardar el código como imagen
ui-qr-saved = El código está guardado.
ui-qr-not-saved = No se pudo guardar la imagen. Prueba con otra carpeta. ({ $detail })
ui-hint-token = Escanea con una billetera. La integrada en Telegram solo puede pagar en GRAM.
ui-hint-gram = Escanea con una billetera. GRAM antes se llamaba Toncoin.
ui-hint-plain = Solo la dirección. El cliente escribe { $amount } y el comentario { $reference }.
ui-ended-unchecked = Sin comprobar
ui-ended-unchecked-text = Se acabó el tiempo, pero la caja no ha podido comprobarlo desde entonces. Puede que el cliente haya pagado. Esta pantalla se actualiza sola.
ui-ended-on-its-way-text = Se envió un pago, pero aún no es definitivo. Espera antes de entregar los productos.
ui-ended-review-text = Llegó dinero, pero no como se pidió. Acéptalo, o devuélvelo desde tu billetera.
ui-ended-expired-text = No llegó ningún pago a tiempo. Si llega alguno, la caja te avisará.
ui-ended-cancelled-text = Este pedido se canceló. Si aun así llega un pago, la caja te avisará.
ui-paid-about = Recibido: { $received } · { $reference }

## The test customer

ui-customer = Cliente de prueba
ui-customer-hint = Escanea el código y…
ui-customer-outage = Cortar la conexión
ui-case-exact = Paga todo
ui-case-short = Paga de menos
ui-case-over = Paga de más
ui-case-twice = Paga dos veces
ui-case-late = Paga tarde
ui-case-wrong-asset = Envía otra moneda
ui-case-no-reference = Omite la referencia
ui-case-encrypted-comment = Cifra la referencia
ui-case-typed-reference = Teclea la referencia
ui-case-never-final = Nunca completa
ui-case-fake-token = Envía un token falso
ui-case-spam = Envía spam

## Orders

ui-orders-filter = Qué pedidos
ui-orders-all = Todos
ui-orders-empty = Aún no hay pedidos. Cada venta aparecerá aquí.
ui-order-details = Detalles del pedido
ui-order-none = Aquí se muestran los detalles de un pedido.
ui-show-code = Mostrar el código
ui-created = Creado
ui-deadline = Vence
ui-due = Solicitado
ui-received = Recibido
ui-rate-label = Tipo de cambio
ui-rate-with-source =
    { $source ->
        [manual] { $rate } (propio)
        [peg] { $rate } (fijo)
        [direct] { $rate }
       *[feed] { $rate } ({ $source })
    }
ui-payment-origin = { $time } · de { $payer }
ui-comment-none = Sin comentario
ui-comment-encrypted = Comentario cifrado, que la caja no puede leer
ui-tag-late = Con retraso
ui-tag-wrong-asset = Otra moneda
ui-explorer = Ver en el explorador
ui-explorer-not-opened = No se pudo abrir ningún navegador. ({ $detail })
ui-detach = Devolver a la Bandeja

## Inbox

ui-inbox-about = Pagos que llegaron a tu billetera pero no son de ningún pedido. Asigna cada uno a su pedido, o descártalo.
ui-inbox-empty = Nada requiere tu atención.
ui-suggested-order = Parece del pedido { $reference }: { $total } ({ $time }).
ui-on-order = En el pedido { $reference }: { $total } ({ $time }).
ui-attach = Asignar
ui-attached = Pago de { $amount } asignado al pedido { $reference }.
ui-dismiss = Descartar
ui-dismissed = Pago de { $amount } descartado. El dinero se queda en tu billetera.
ui-choose-order = Elegir pedido…
ui-choose-title = ¿De qué pedido es el pago de { $amount }?
ui-choose-reference = Elige uno arriba, o escribe su referencia
ui-pile-attached = Asignados a mano
ui-pile-dismissed = Descartados
ui-pile-dust = Importes mínimos y spam
ui-pile-other-tills = Pagos de otras cajas
ui-pile-empty = Aquí no hay nada.

## Settings

ui-version = Tontill { $version }
ui-shop = Tienda
ui-shop-about = Los cambios se aplican a las ventas nuevas. Los pedidos existentes conservan sus precios.
ui-timezone = Zona horaria
ui-sound = Avisar con un sonido cuando llega dinero
ui-wallet = Billetera
ui-wallet-about = Adonde va el dinero de los clientes. Tras cambiarla, la anterior se sigue vigilando mientras tenga pedidos abiertos y un día más.
ui-wallet-current = Los pagos van a
ui-wallet-new = Dirección de la nueva billetera
ui-wallet-change = Cambiar billetera…
ui-wallet-changed = Las ventas nuevas van ahora a esta billetera.
ui-payments = Pagos
ui-payments-about = Qué se pide a los clientes y qué cuenta como pagado.
ui-default-method = Pedir primero
ui-default-method-hint = El cajero puede cambiarlo en cada venta.
ui-expiry = Tiempo para pagar, en minutos
ui-expiry-hint = El cambio se mantiene este tiempo. Los pagos posteriores quedan por revisar.
ui-tolerance = Aceptar pagos de menos, hasta (%)
ui-tolerance-hint = Con 0, solo el importe total cuenta como pagado.
ui-rates = Tipos de cambio
ui-rates-about = Los cambios de mercado vienen de dos fuentes independientes. Escribe uno propio para usarlo en su lugar.
ui-margin = Margen (%)
ui-margin-hint = Se suma a lo que paga el cliente, para cubrir lo que te cuesta cambiarlo.
ui-manual-rate = Precio de 1 { $asset } en { $currency }
ui-market-rate = Cambio de mercado
ui-usd-peg = Contar 1 USDT como 1 dólar estadounidense
ui-tokens = Tokens
ui-tokens-about = Con qué pueden pagar los clientes.
ui-token-add-preset = Añadir { $symbol }
ui-token-other = Añadir otro token
ui-token-master = Dirección maestra
ui-token-master-hint = Tómala del emisor del token. Cualquiera puede copiar el nombre de un token, pero no su dirección.
ui-token-symbol = Símbolo
ui-token-decimals = Decimales
ui-token-looked-up = Se consulta si queda vacío
ui-token-feed = Id de CoinGecko, para su cambio
ui-token-rate = O tu propio precio en { $currency }
ui-token-add = Añadir token
ui-token-added = Los clientes ya pueden pagar con este token.
ui-token-remove-title = ¿Dejar de aceptar { $asset }?
ui-token-remove-text = Las ventas nuevas no lo ofrecerán. Los pedidos anteriores se conservan.
ui-tills = Cajas
ui-tills-about = Varias cajas pueden compartir una billetera. Cada una empieza sus referencias con su propia etiqueta y no toca las de las demás.
ui-till-tag = Etiqueta de esta caja
ui-till-unlabelled = Caja que atiende los pagos sin referencia
ui-till-this = Esta caja
ui-till-unlabelled-hint = Déjalo vacío en una caja, y escribe la etiqueta de esa caja en todas las demás.
ui-keys = Claves
ui-keys-about = Claves de API opcionales, con las que los pagos pueden aparecer antes. Se guardan en el llavero del sistema. La caja nunca necesita la clave de una billetera.
ui-keyring-missing = Este equipo no tiene llavero donde guardar claves. La caja vende sin él, y puede recordar una clave hasta que la cierres.
ui-key-label = Clave de { $service }
ui-key-placeholder = Pega una clave
ui-key-hold = Recordar hasta salir
ui-key-test = Probar
ui-key-works = { $service } acepta esta clave.
ui-key-none = Sin clave
ui-key-in-keyring = En el llavero
ui-key-until-exit = Se recuerda hasta salir
ui-key-environment = Definida en el entorno
ui-key-rejected = Rechazada
ui-practice-about = Una tienda ficticia con un cliente de prueba, para aprender a usar la caja. No necesita internet y lleva sus propios registros. Los pagos reales se recogen al salir.
ui-practice-try = Probar el modo de práctica
ui-practice-leave = Salir del modo de práctica
ui-testnet-leave = Pasar a dinero real
