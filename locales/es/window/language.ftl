ui-language = Idioma
ui-language-about = Para la ventana y los recibos. El cambio se aplica al momento.
ui-language-system = El de este equipo
ui-region = Formato de números y fechas
ui-region-automatic = Automático
ui-region-sample = Por ejemplo: { $amount } · { $time }
