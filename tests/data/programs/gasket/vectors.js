let corners = [], here;
function setup() {
  createCanvas(400, 300);
  corners.push(createVector(0, height));
  corners.push(createVector(width, height));
  corners.push(createVector(width / 2, 0));
  here = createVector(random(width), random(height));
}
function draw() {
  here.add(random(corners));
  here.mult(0.5);
}
