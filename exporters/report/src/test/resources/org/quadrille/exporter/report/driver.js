// Runs before a report's own script, and gives a test the means to act as a user.

const problems = [];
const plots = [];
addEventListener("error", (event) => problems.push(event.message));

function watchPlots() {
  uPlot = new Proxy(uPlot, {
    construct(original, parameters) {
      plots.push(new original(...parameters));
      return plots.at(-1);
    },
  });
}

const pause = () => new Promise((resolve) => setTimeout(resolve, 50));
const responsePlots = () => plots.filter((plot) => plot.root.closest("#plots"));

async function mouse(type, x) {
  const plot = responsePlots()[0];
  const box = plot.over.getBoundingClientRect();
  const place = { clientX: box.left + plot.valToPos(x, "x"), clientY: box.top + 20 };
  plot.over.dispatchEvent(new MouseEvent(type, { ...place, bubbles: true, movementX: 1 }));
  await pause();
}

async function press(selector) {
  document.querySelector(selector).click();
  await pause();
}

async function answer(act) {
  await pause();
  const result = await act().catch((error) => problems.push(error.message));
  document.body.textContent = `[[${problems.length > 0 ? problems.join("; ") : result}]]`;
}
