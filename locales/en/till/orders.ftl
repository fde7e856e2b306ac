error-search-too-long = A search can have at most { $limit } characters.
error-date = “{ $date }” is not a date. Write it as year-month-day, such as 2026-12-20.
