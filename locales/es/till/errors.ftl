## Amounts

error-amount-empty = Escribe primero un importe.
error-amount-not-a-number = Ese importe no es un número. Escribe cifras, como 12,50 o 12.50.
error-amount-negative = El importe no puede ser negativo.
error-amount-zero = El importe debe ser mayor que cero.
error-amount-too-large = Ese importe es demasiado alto. Revisa si sobran cifras.
error-amount-decimals = Demasiados decimales: { $unit } tiene { $count }. No uses separador de miles.
error-amount-no-decimals = { $unit } no tiene decimales. Escribe un número entero, sin separadores.
error-due-too-large = Ese importe es demasiado alto: un pedido puede ser de { $limit } { $asset } como máximo. Revisa si sobran cifras.

## Rates

error-rate-missing = No hay tipo de cambio de { $asset } en { $currency }, así que no se creó el código QR. Revisa la conexión y reintenta, o fija un cambio propio en Ajustes.
error-rate-zero = Los servicios de precios dieron cero como tipo de cambio de { $asset } en { $currency }, así que no se creó el código QR. Reintenta en un minuto, o fija un cambio propio en Ajustes.
error-rate-stale = El tipo de cambio de { $asset } en { $currency } tiene más de 5 minutos, así que no se creó el código QR. Revisa la conexión y el reloj del equipo, o fija un cambio propio en Ajustes.
error-rate-disagree = Los servicios de precios difieren más de un 3 % en el tipo de cambio de { $asset } en { $currency }, así que no se creó el código QR. Reintenta en un minuto, o fija un cambio propio en Ajustes.

## The wallet address

error-address-empty = Pega la dirección de tu billetera. Empieza por UQ o EQ.
error-address-too-long = Es demasiado largo para ser una dirección de billetera. Copia solo la dirección.
error-address-unreadable = Eso no es una dirección de billetera TON. En tu billetera, elige Recibir y copia la dirección: 48 caracteres que empiezan por UQ o EQ.
error-address-checksum = La dirección tiene un error: su suma de control no coincide. Vuelve a copiarla de tu billetera.
error-address-testnet = Red equivocada: esa dirección es de la red de pruebas, y esta tienda cobra dinero real en la red principal. Copia la dirección de tu billetera real.
error-address-mainnet = Red equivocada: esa dirección es de la red principal, y esta tienda está en la red de pruebas. Usa una dirección de prueba, que empieza por 0Q o kQ.
error-address-other-chain = Esa dirección es de otra blockchain. Tontill necesita una dirección TON, que empieza por UQ o EQ.
error-address-token-master = Eso es el contrato maestro de un token, no una billetera, y el dinero enviado allí se perdería. Pega la dirección de tu propia billetera.
error-address-token-wallet = Eso es el contrato de saldo de un token, no una billetera, y el dinero enviado allí se perdería. Pega la dirección de tu propia billetera.
error-address-needs-memo = Parece la dirección de un exchange que exige memo. Los pagos llegarían sin él y se perderían. Usa una billetera propia.
error-recovery-phrase = Parece una frase de recuperación o una clave privada. Nunca la escribas aquí ni la compartas: quien la tenga puede llevarse tu dinero. No se guardó. Tontill solo necesita tu dirección pública.
error-name-unknown = El nombre { $name } no apunta a ninguna billetera. Revisa cómo está escrito, o pega la dirección.
error-name-unreachable = No se pudo consultar el nombre { $name }. Revisa la conexión, o pega la dirección.
warning-address-unchecked = No se pudo comprobar la dirección en línea. Asegúrate de que es una billetera tuya y no la dirección de un exchange que exige memo.

## Settings

error-not-set-up = Esta caja aún no está configurada. Abre la ventana, o ejecuta «tontill setup».
error-name-too-long = El nombre de la tienda puede tener { $limit } caracteres como máximo.
error-unknown-currency = Tontill no conoce la moneda «{ $code }». Usa un código de tres letras, como EUR o USD.
error-unknown-timezone = «{ $zone }» no es una zona horaria. Usa un nombre como Europe/Madrid.
error-unknown-region = Tontill no conoce esa región. Conoce estas: { $known }.
error-unknown-method = «{ $method }» no es una forma de pago de esta tienda. Acepta: { $known }.
error-till-tag = La etiqueta de una caja tiene tres caracteres, como K7Q. Cada caja muestra la suya en Ajustes.
error-expiry-minutes = El tiempo para pagar debe ser un número entero de minutos, de 1 a { $limit }.
error-expiry-seconds = El tiempo para pagar debe ser de 1 a { $limit } segundos.
error-tolerance = La tolerancia debe ser un porcentaje de 0 a { $limit }.
error-margin = El margen debe ser un porcentaje de 0 a { $limit }.
error-manual-rate = El cambio propio de { $asset } debe ser un número mayor que cero, como 0,92.
error-environment = No se puede usar una variable de entorno: { $cause }

## Tokens

error-not-a-token = Esa no es la dirección maestra de un token. Cópiala de la página del propio token.
error-token-unreachable = No se pudo consultar el token ({ $cause }). Revisa la conexión y reintenta.
error-token-exists = La tienda ya acepta este token.
error-token-built-in = USDT y GRAM no se pueden quitar.
error-too-many-tokens = Una tienda puede añadir { $limit } tokens como máximo. Quita uno primero.
error-token-symbol = Dale al token un símbolo de 1 a { $limit } letras latinas o cifras.
error-token-symbol-taken = «{ $symbol }» ya es el nombre de una moneda o forma de pago, y este token es otro. Si confías en él, dale otro símbolo.
error-token-decimals = Escribe cuántos decimales tiene el token, de 0 a { $limit }. Lo indica su propia página.
error-token-decimals-differ = El token indica otro número de decimales: { $count }. Deja ese campo vacío.
error-token-needs-rate = El token necesita un precio: indica su id de CoinGecko o un cambio propio.
error-token-feed-id = Un id de CoinGecko solo tiene minúsculas, cifras y guiones, como notcoin.

## Keys

error-unknown-service = Ese servicio no usa clave. Estos sí: { $known }.
error-key-empty = No hay ninguna clave. Pega una primero.
error-key-as-argument = Pasa la clave por la entrada estándar, no como argumento, que queda a la vista de otros programas y del historial. No se guardó.
error-key-malformed = No parece una clave de API: una clave no tiene espacios ni más de { $limit } caracteres. No se guardó.
error-key-rejected = { $service } dice que la clave es incorrecta. Vuelve a copiarla y comprueba que es para esta red.
error-key-untested = No se pudo probar la clave porque { $service } no respondió ({ $cause }). Reintenta más tarde.
error-key-from-environment = Esta clave viene de { $variable }. Cámbiala allí.
error-keyring-missing = Este equipo no tiene llavero, así que la clave no se guardó. La caja vende sin clave, y puede recordar una hasta que se cierre.
error-keyring-refused = El llavero está bloqueado o rechazó la petición, así que no se cambió nada. Desbloquéalo y reintenta.

## Orders and payments

error-note-too-long = Una nota puede tener { $limit } caracteres como máximo.
error-unknown-order = No existe el pedido { $reference }.
error-unknown-payment = No existe el pago { $id }.
error-order-paid = Este pedido ya está pagado, así que no se puede cancelar.
error-order-ended = Este pedido ya no espera ningún pago. Empieza una venta nueva.
error-method-newer-than-order = Este pedido va a la billetera anterior de la tienda, donde no se vigila ese token. Cancélalo y vuelve a cobrar.
error-nothing-to-accept = No ha llegado dinero para este pedido, así que no hay nada que aceptar.
error-nothing-to-undo = Nadie ha asignado ni descartado este pago, así que no hay nada que deshacer.
error-payment-on-order = Ese pago ya pertenece al pedido { $reference }.
error-no-explorer = Este pago no está en una blockchain pública, así que no aparece en el explorador.
error-qr = No se pudo dibujar el código QR ({ $cause }). El pedido está guardado.

## Watching

error-cannot-check = No se pueden comprobar los pagos: ningún servicio respondió ({ $cause }). El dinero enviado está a salvo y aparecerá cuando vuelva la conexión.
warning-history-gap = En la respuesta del servicio falta parte del historial de la billetera, así que un pago puede tardar en aparecer. La caja sigue consultando.
warning-provider-lags = El servicio de pagos lleva { $seconds } s de retraso, así que los pagos tardarán en aparecer.
warning-clock-off = El reloj de este equipo tiene un desfase de aproximadamente { $minutes } min. Ponlo en hora, o los pedidos vencerán a destiempo.
warning-key-rejected = { $service } dice que su clave es incorrecta, así que la caja trabaja sin ella. Cámbiala en Ajustes.
warning-token-unwatched = Aún no se pueden comprobar los pagos en { $asset }: el token no ha respondido. La caja sigue consultando.

## The disk

error-books-too-new = Estos datos son de una versión más reciente de Tontill y no se han tocado. Instala esa versión para abrirlos.
error-books-damaged = La base de datos está dañada ({ $cause }), así que no se escribirá más en ella. El dinero de tu billetera no se ve afectado. Guarda una copia de la carpeta de datos y restaura una copia de seguridad.
error-books-busy = Otro programa está usando la base de datos, así que no se guardó nada. Ciérralo y reintenta.
error-disk-full = El disco está lleno, así que no se guardó nada. Libera espacio y reintenta. Entonces aparecerán los pagos enviados mientras tanto.
error-disk-read-only = La carpeta de datos es de solo lectura o no se puede abrir, así que no se guardó nada. Revisa sus permisos y reintenta.
error-disk = El disco dio un error ({ $cause }), así que no se guardó nada. Comprueba que está conectado y tiene espacio libre.
error-file = No se pudo usar el archivo { $path }: { $cause }
error-no-data-folder = Este equipo no tiene carpeta para datos de aplicaciones. Indica una con --data-dir.

## Other

error-not-practice = El cliente de prueba solo funciona en el modo de práctica.
error-practice = La red de práctica no pudo hacerlo: { $cause }
error-request = La ventana pidió algo que la caja no entiende. Reinicia Tontill.
error-system = El sistema rechazó una petición: { $cause }
error-practice-setup = La tienda de práctica ya viene lista y no se configura. Quita --practice para configurar la tuya.

## The counter

error-cash-for-asset = El precio de este pedido está en { $asset }, así que no se puede pagar en efectivo.
error-cash-not-due = Este pedido está pagado o cancelado, así que no hay efectivo que cobrar.
error-cart-empty = El carrito está vacío. Añade un producto o escribe un importe.
error-cart-changed = El carrito acaba de cambiar. Revísalo y vuelve a cobrar.
error-cart-full = Un carrito admite { $limit } líneas como máximo. Cóbralo y empieza otro.
error-too-many-held = Puede haber { $limit } carritos en espera como máximo. Retoma o descarta uno primero.
error-line-gone = Esa línea o ese carrito ya no existe.
error-quantity = La cantidad debe ser un número entero de 1 a { $limit }.
error-weight = El peso debe ser mayor que cero y no pasar de { $limit }, con hasta tres decimales.
error-price-needed = Escribe el precio de { $name }.
error-discount-percent = El descuento debe ser un porcentaje de 0 a { $limit }.
error-discount-too-large = El descuento es mayor que el precio.
error-tip-percent = La propina debe ser un porcentaje de 0 a { $limit }.
error-too-many-tips = Caben { $limit } opciones de propina.
error-reopen-not-cancelled = Solo puede volver al carrito un pedido cancelado o vencido en la moneda de la tienda.

## The catalogue

error-unknown-product = Ese producto ya no está a la venta.
error-product-name = Ponle un nombre al producto.
error-product-text-too-long = Un nombre, categoría, SKU o código de barras puede tener { $limit } caracteres como máximo.
error-product-variants = Un producto necesita de 1 a { $limit } variantes.
error-variant-names = Dale a cada variante un nombre distinto, como Pequeño y Grande.
error-too-many-barcodes = Una variante puede tener { $limit } códigos de barras como máximo.
error-stock = Las existencias deben ser un número con hasta tres decimales. Deja el campo vacío para no llevar la cuenta.
error-picture = La imagen debe ser un PNG o JPEG de { $limit } kB como máximo.
error-tax-name = Dale a cada impuesto un nombre de { $limit } caracteres como máximo.
error-tax-percent = Un impuesto debe ser un porcentaje de 0 a { $limit }, con hasta cuatro decimales.
error-too-many-taxes = Una tienda puede tener { $limit } impuestos como máximo.
