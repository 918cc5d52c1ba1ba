const rules = [
  {xx: 0.7, xy: 0.1, yx: -0.1, yy: 0.7, x0: 0, y0: 1, upTo: 0.8},
  {xx: 0.3, xy: -0.35, yx: 0.35, yy: 0.3, x0: -0.5, y0: 0.2, upTo: 0.95},
  {xx: 0.25, xy: 0.4, yx: -0.3, yy: 0.2, x0: 0.7, y0: 0.1, upTo: 1},
];
let p = {x: 0, y: 0};
function frame() {
  const r = Math.random();
  for (const rule of rules) {
    if (r < rule.upTo) {
      p = {x: rule.xx * p.x + rule.xy * p.y + rule.x0, y: rule.yx * p.x + rule.yy * p.y + rule.y0};
      break;
    }
  }
  ctx.fillRect(p.x * 50, p.y * 50, 1, 1);
}
