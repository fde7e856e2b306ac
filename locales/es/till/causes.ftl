cause-unreachable = no se puede conectar: { $detail }
cause-timeout = no hubo respuesta a tiempo
cause-rate-limited = demasiadas peticiones
cause-key-rejected = la clave fue rechazada
cause-not-found = no encontrado
cause-unsupported = este servicio no lo ofrece
cause-status = el servicio respondió con el código { $detail }
cause-bad-reply = respuesta ilegible: { $detail }
