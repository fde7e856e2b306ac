-- The first print of each order in each state. A bill does not make the paid receipt a copy.
CREATE TABLE prints (
  reference TEXT NOT NULL REFERENCES orders (reference),
  state TEXT NOT NULL,
  printed_at INTEGER NOT NULL,
  PRIMARY KEY (reference, state)
) STRICT;
