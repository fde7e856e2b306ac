error-export-name = El nombre del archivo debe terminar en .csv o .xlsx.
error-export-days = El primer día es posterior al último.
