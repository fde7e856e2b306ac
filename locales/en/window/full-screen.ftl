ui-full-screen = Full screen (F11)
ui-full-screen-leave = Leave full screen (F11)
ui-full-screen-failed = The window could not change its size. Sales are not affected. ({ $detail })
