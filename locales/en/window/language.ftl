ui-language = Language
ui-language-about = For the window and for receipts. A change takes effect at once.
ui-language-system = Same as this computer
ui-region = Format of numbers and dates
ui-region-automatic = Automatic
ui-region-sample = For example: { $amount } · { $time }
