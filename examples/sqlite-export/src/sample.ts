// Usage: node dist/sample.js DATABASE
// Makes a new database with a million orders, whose notes hold all that breaks a careless export.
import { writeFileSync } from "node:fs";
import initSqlJs from "sql.js";

const { Database } = await initSqlJs();
const database = new Database();
database.run(`
  CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, amount REAL, note TEXT);
  WITH RECURSIVE ids(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM ids WHERE id < 1000000)
  INSERT INTO orders
  SELECT id, 'customer ' || (id % 977), (id % 2000 - 100) / 4.0,
    CASE id % 6
      WHEN 1 THEN NULL
      WHEN 2 THEN 'left' || char(9) || 'right'
      WHEN 3 THEN 'one' || char(13, 10) || 'two'
      WHEN 4 THEN '=SUM(A1:A9)'
      WHEN 5 THEN 'C:\\Notes\\café'
      ELSE ''
    END
  FROM ids;
`);
writeFileSync(process.argv[2] ?? "orders.db", database.export(), { flag: "wx" });
