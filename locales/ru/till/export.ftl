error-export-name = Имя файла должно оканчиваться на .csv или .xlsx.
error-export-days = Первый день позже последнего.
