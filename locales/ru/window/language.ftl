ui-language = Язык
ui-language-about = Для окна кассы и для чеков. Изменения действуют сразу.
ui-language-system = Как на компьютере
ui-region = Формат чисел и дат
ui-region-automatic = Автоматически
ui-region-sample = Например: { $amount } · { $time }
