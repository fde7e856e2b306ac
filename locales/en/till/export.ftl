error-export-name = The file’s name must end in .csv or .xlsx.
error-export-days = The first day is after the last.
