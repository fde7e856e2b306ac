error-search-too-long = Una búsqueda puede tener como máximo { $limit } caracteres.
error-date = «{ $date }» no es una fecha. Escríbela como año-mes-día, por ejemplo 2026-12-20.
