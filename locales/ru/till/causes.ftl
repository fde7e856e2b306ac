cause-unreachable = не удаётся подключиться: { $detail }
cause-timeout = ответ не пришёл вовремя
cause-rate-limited = слишком много запросов
cause-key-rejected = ключ отклонён
cause-not-found = не найдено
cause-unsupported = сервис этого не умеет
cause-status = сервис ответил кодом { $detail }
cause-bad-reply = ответ не удалось прочитать: { $detail }
