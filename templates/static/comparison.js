// The line between two impressions follows the slider, or a drag on the pictures.

const layers = document.querySelector(".layers");
const slider = document.querySelector(".divide input");
const both = document.querySelector('[name="view"][value="both"]');

function divide() {
  both.checked = true;
  layers.style.setProperty("--divide", `${slider.value}%`);
}

function follow(event) {
  if (!event.buttons || !both.checked) return;
  const { left, width } = layers.getBoundingClientRect();
  slider.value = (100 * (event.clientX - left)) / width;
  divide();
}

slider?.addEventListener("input", divide);
layers?.addEventListener("pointerdown", follow);
layers?.addEventListener("pointermove", follow);
