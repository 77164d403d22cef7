// A mouse applies a filter at once. With a keyboard or a finger, choices wait for the button:
// no page changes under someone who is still moving through the options.

let byMouse = false;
addEventListener("pointerdown", (event) => (byMouse = event.pointerType === "mouse"), true);
addEventListener("keydown", () => (byMouse = false), true);

for (const form of document.querySelectorAll("form.facets, form.sort")) {
  form.addEventListener("input", () => form.classList.add("is-changed"));
  form.addEventListener("change", ({ target }) => {
    if (byMouse && target.type !== "number") form.requestSubmit();
  });
  // After Back, the controls must show this page's search, not the choice that left it.
  addEventListener("pageshow", () => setTimeout(() => form.reset()));
}

// A click on the histogram chooses one bar's years, and a drag those of several.
function chooseYearsOn(histogram) {
  const form = histogram.closest("form");
  const bars = [...histogram.querySelectorAll("g")];
  let anchor = null;

  function barAt({ clientX }) {
    const { left, width } = histogram.getBoundingClientRect();
    const index = Math.floor(((clientX - left) / width) * bars.length);
    return Math.max(0, Math.min(bars.length - 1, index));
  }

  function extend(event) {
    if (anchor === null) return;
    const [first, last] = [anchor, barAt(event)].sort((a, b) => a - b);
    bars.forEach((bar, at) => bar.classList.toggle("chosen", first <= at && at <= last));
    form.elements.year_from.value = bars[first].dataset.from;
    form.elements.year_to.value = bars[last].dataset.to;
  }

  function abandon() {
    anchor = null;
    bars.forEach((bar) => bar.classList.remove("chosen"));
    for (const field of [form.elements.year_from, form.elements.year_to]) {
      field.value = field.defaultValue;
    }
  }

  histogram.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    histogram.setPointerCapture(event.pointerId);
    anchor = barAt(event);
    extend(event);
  });
  histogram.addEventListener("pointermove", extend);
  histogram.addEventListener("pointercancel", abandon);
  histogram.addEventListener("pointerup", () => anchor !== null && form.requestSubmit());
  addEventListener("pagehide", abandon);
}

document.querySelectorAll(".histogram").forEach(chooseYearsOn);
