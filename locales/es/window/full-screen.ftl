ui-full-screen = Pantalla completa (F11)
ui-full-screen-leave = Salir de pantalla completa (F11)
ui-full-screen-failed = No se pudo cambiar el tamaño de la ventana. Las ventas no se ven afectadas. ({ $detail })
