// Saves a chart as a PNG of 1920 by 1080 pixels that stands alone: it has its own title, legend and conditions.
const Slides = (() => {
  "use strict";

  const [WIDTH, HEIGHT, MARGIN] = [1920, 1080, 70];
  const [INK, SOFT] = ["#1b2330", "#5d6878"];
  const font = (pixels, weight = 400) => `${weight} ${pixels}px ${getComputedStyle(document.body).fontFamily}`;
  const textOf = (element, selector) => element?.querySelector(selector)?.textContent.trim() ?? "";

  function write(pen, text, x, y, style, colour) {
    pen.font = style;
    pen.fillStyle = colour;
    pen.fillText(text, x, y, WIDTH - MARGIN - x);
  }

  // Returns the height at which the legend ends.
  function drawLegend(pen, strategies, top) {
    let [x, y] = [MARGIN, top];
    for (const { name, colour, dash } of strategies) {
      pen.font = font(32, 500);
      const width = 70 + pen.measureText(name).width;
      if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, y + 48];
      pen.strokeStyle = colour;
      pen.lineWidth = 7;
      pen.setLineDash(dash?.map((length) => 2 * length) ?? []);
      pen.stroke(new Path2D(`M${x} ${y - 11}h54`));
      write(pen, name, x + 68, y, font(32, 500), INK);
      x += width + 44;
    }
    pen.setLineDash([]);
    return strategies.length ? y + 20 : top - 20;
  }

  async function save(figure, { detail, strategies, paint }) {
    const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    const section = figure.closest("section");
    const title = [textOf(section, ".place"), textOf(section, "h2")].filter(Boolean).join(": ");
    const subtitle = [textOf(figure.closest(".panel"), "h3"), textOf(figure, "figcaption"), detail].filter(Boolean).join(" · ");
    write(pen, title, MARGIN, 100, font(56, 700), INK);
    write(pen, subtitle, MARGIN, 156, font(36), SOFT);
    write(pen, document.querySelector("main").dataset.conditions, MARGIN, HEIGHT - 36, font(24), SOFT);
    const top = drawLegend(pen, strategies, 222);
    await paint(pen, { x: MARGIN, y: top, width: WIDTH - 2 * MARGIN, height: HEIGHT - 80 - top });

    const name = `${section.id} ${subtitle}`.toLowerCase().replace(/[^a-z0-9]+/g, "-").slice(0, 100);
    const address = URL.createObjectURL(await new Promise((done) => canvas.toBlob(done)));
    Object.assign(document.createElement("a"), { href: address, download: `${name}.png` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  }

  // The function describes the figure as it is at the click.
  function offer(figure, describe) {
    const button = Object.assign(document.createElement("button"), { className: "save", textContent: "Save PNG" });
    button.ariaLabel = `Save ${textOf(figure, "figcaption")} as an image`;
    button.onclick = () => save(figure, describe());
    figure.append(button);
  }

  return { offer };
})();
