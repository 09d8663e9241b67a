// Use a struct as a key.
import { defineStruct, HashSet, serialize } from "stream-macros";

class Cell extends defineStruct("Cell", ["x", "y"], { prefab: true })<{ x: number; y: number }> {}

const visited = new HashSet<Cell>();
let cell = new Cell(0, 0);
for (let step = 0; step < 500_000; step++) {
  cell = step % 3 ? cell.with({ x: (cell.x + step) % 90 }) : cell.with({ y: (cell.y + 7) % 50 });
  visited.add(cell);
}

console.log(visited.size, visited.has(new Cell(cell.x, cell.y)), serialize(cell));
