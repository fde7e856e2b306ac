ui-full-screen = Во весь экран (F11)
ui-full-screen-leave = Выйти из полноэкранного режима (F11)
ui-full-screen-failed = Не удалось изменить размер окна. На продажи это не влияет. ({ $detail })
