"use strict";
// Draws the timeline. Times are microseconds on a clock that stands still between a run's invocations.
// data.bars has a list for each name in data.slots, in order of time. A bar has a SLOT only if the name of its
// slot was another at the time. Task text is only ever set as textContent.
(() => {
  const source = document.getElementById("timeline");
  if (!source) return;
  const data = JSON.parse(source.textContent);
  const [START, LENGTH, KIND, TASK, ATTEMPTS, NOTE, COMMAND, SLOT] = [0, 1, 2, 3, 4, 5, 6, 7];
  const [TOP, BOTTOM, TALLEST, ROW_HEIGHT] = [20, 22, 500, 22];
  const [canvas, selection, tip] = document.getElementById("chart").children;
  const showAll = document.getElementById("whole");
  const pen = canvas.getContext("2d");
  const FONT = (pen.font = "11px system-ui, sans-serif");
  const rowNames = data.slots.map(name => (name.length > 16 ? "…" + name.slice(-15) : name));
  const LEFT = 10 + Math.ceil(rowNames.reduce((widest, name) => Math.max(widest, pen.measureText(name).width), 0));
  const whole = { from: 0, to: Math.max(1, data.length), firstRow: 0, rows: data.slots.length };
  let view = whole;
  let width, height, dragStart;

  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
  const xOf = time => LEFT + (time - view.from) / (view.to - view.from) * width;
  const timeAt = x => view.from + clamp((x - LEFT) / width, 0, 1) * (view.to - view.from);
  const yOf = row => TOP + (row - view.firstRow) * height / view.rows;
  const rowAt = y => view.firstRow + clamp(Math.floor((y - TOP) / height * view.rows), 0, view.rows - 1);
  const color = name => getComputedStyle(canvas).getPropertyValue("--" + name);

  /** Such as 1h20m, exact to `unit`. */
  function duration(micros, unit) {
    let rest = Math.round(micros / unit) * unit;
    if (rest < 1e6) return rest ? rest / 1e3 + "ms" : "0";
    let text = "";
    for (const [size, name] of [[864e8, "d"], [36e8, "h"], [6e7, "m"]]) {
      if (rest >= size) text += Math.floor(rest / size) + name;
      rest %= size;
    }
    return rest ? text + rest / 1e6 + "s" : text;
  }

  function tickStep() {
    const least = (view.to - view.from) / width * 100;
    const decimal = [1, 10, 100, 1e3, 1e4, 1e5].flatMap(power => [power, 2 * power, 5 * power]);
    const clock = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
    return [...decimal, ...clock.map(seconds => seconds * 1e6)].find(step => step >= least)
      ?? Math.ceil(least / 864e8) * 864e8;
  }

  function drawAxes() {
    const step = tickStep();
    pen.textAlign = "center";
    for (let time = Math.ceil(view.from / step) * step; time <= view.to; time += step) {
      const label = duration(time, step);
      pen.fillStyle = color("line");
      pen.fillRect(Math.round(xOf(time)), TOP, 1, height + 4);
      pen.fillStyle = color("faint");
      pen.fillText(label, Math.min(xOf(time), LEFT + width - pen.measureText(label).width / 2), TOP + height + 14);
    }
    pen.fillStyle = color("faint");
    pen.textAlign = "right";
    const every = [1, 2, 5, 10, 25, 50, 100, 250, 500].find(rows => rows * height / view.rows >= 14) ?? 1000;
    for (let row = view.firstRow; row < view.firstRow + view.rows; row++) {
      if ((row + 1) % every === 0) pen.fillText(rowNames[row], LEFT - 6, yOf(row + 0.5));
    }
  }

  /** Draws one kind after another, so that a failure is never hidden under its neighbours, however small it is. */
  function drawBars() {
    const rowHeight = height / view.rows;
    const rowGap = rowHeight >= 8 ? 2 : rowHeight >= 4 ? 1 : 0;
    data.kinds.forEach((name, kind) => {
      const least = kind === 0 ? 0.4 : 2;
      pen.fillStyle = color(name);
      for (let row = view.firstRow; row < view.firstRow + view.rows; row++) {
        const y = Math.round(yOf(row));
        const tall = Math.max(Math.round(yOf(row + 1)) - y - rowGap, kind === 0 ? 1 : 2);
        for (const bar of data.bars[row]) {
          if (bar[KIND] !== kind || bar[START] > view.to || bar[START] + bar[LENGTH] < view.from) continue;
          const x = clamp(xOf(bar[START]), LEFT, LEFT + width - least);
          const wide = Math.min(xOf(bar[START] + bar[LENGTH]), LEFT + width) - x;
          pen.fillRect(x, y, Math.max(least, wide > 3 && rowGap ? wide - 1 : wide), tall);
        }
      }
    });
  }

  function drawInvocations() {
    pen.fillStyle = color("text");
    pen.textAlign = "left";
    let freeFrom = 0;
    for (const invocation of data.invocations.filter(({ at }) => at >= view.from && at <= view.to)) {
      const x = Math.round(xOf(invocation.at));
      const room = pen.measureText(invocation.label).width + 5;
      const labelX = x + room > LEFT + width ? x - room : x + (invocation.at ? 5 : 0);
      if (invocation.at) pen.fillRect(x - 1, 2, 1, TOP + height - 2);
      if (labelX >= freeFrom) {
        pen.fillText(invocation.label, labelX, 9);
        freeFrom = labelX + room;
      }
    }
  }

  function draw() {
    width = canvas.clientWidth - LEFT;
    height = Math.min(view.rows * ROW_HEIGHT, TALLEST);
    canvas.width = Math.round((LEFT + width) * devicePixelRatio);
    canvas.height = Math.round((TOP + height + BOTTOM) * devicePixelRatio);
    canvas.style.height = TOP + height + BOTTOM + "px";
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = FONT;
    pen.textBaseline = "middle";
    drawAxes();
    drawBars();
    drawInvocations();
    showAll.hidden = view === whole;
  }

  /** The bar under the pointer; or a failure within two pixels, since those are drawn wider than they are. */
  function barAt(x, y) {
    const near = (row, slack) => data.bars[row]
      .filter(bar => xOf(bar[START]) - slack <= x && x <= xOf(bar[START] + bar[LENGTH]) + slack)
      .map(bar => ({ bar, slot: data.slots[row] }));
    const around = [];
    for (let row = rowAt(y - 2); row <= rowAt(y + 2); row++) around.push(...near(row, 2));
    const worst = around.sort((a, b) => b.bar[KIND] - a.bar[KIND])[0];
    return worst?.bar[KIND] ? worst : near(rowAt(y), 0)[0] ?? worst;
  }

  function describe(x, y) {
    const found = x >= LEFT && y >= TOP && y <= TOP + height && barAt(x, y);
    tip.hidden = !found;
    if (!found) return;
    const { bar, slot } = found;
    const invocation = data.invocations.findLast(({ at }) => at <= bar[START]);
    const started = new Date(invocation.epochMillis + (bar[START] - invocation.at) / 1e3).toLocaleString();
    const took = duration(bar[LENGTH], bar[LENGTH] < 1e6 ? 100 : bar[LENGTH] < 6e7 ? 1e4 : 1e6);
    const others = bar[ATTEMPTS] > 1 ? ` (one of ${bar[ATTEMPTS]} in this bar)` : "";
    const line = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
    tip.replaceChildren(
      line("b", `Task ${bar[TASK]}${others}: ${bar[NOTE] || data.kinds[bar[KIND]]}`),
      line("code", bar[COMMAND]),
      line("span", `${took} in ${bar[SLOT] ?? slot}, from ${started}`));
    tip.style.left = clamp(x + 14, 0, LEFT + width - tip.offsetWidth) + "px";
    tip.style.top = y + 16 + "px";
  }

  /** A drag selects a span of time; and rows too, where they are too thin to tell apart. */
  function dragged(event) {
    const [left, right] = [dragStart.x, event.offsetX].sort((a, b) => a - b);
    const [upper, lower] = [dragStart.y, event.offsetY].sort((a, b) => a - b);
    const picksRows = height / view.rows < 10 && lower - upper > 10;
    return {
      from: timeAt(left),
      to: timeAt(right),
      firstRow: picksRows ? rowAt(upper) : view.firstRow,
      rows: picksRows ? rowAt(lower) - rowAt(upper) + 1 : view.rows,
    };
  }

  function show(next) {
    view = next;
    draw();
  }

  canvas.onpointerdown = event => {
    dragStart = { x: event.offsetX, y: event.offsetY };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = event => {
    if (!dragStart) return describe(event.offsetX, event.offsetY);
    const { from, to, firstRow, rows } = dragged(event);
    [tip.hidden, selection.hidden] = [true, false];
    Object.assign(selection.style, {
      left: xOf(from) + "px",
      width: xOf(to) - xOf(from) + "px",
      top: yOf(firstRow) + "px",
      height: yOf(firstRow + rows) - yOf(firstRow) + "px",
    });
  };
  canvas.onpointerup = event => {
    const next = dragStart && dragged(event);
    canvas.onpointercancel();
    if (next && xOf(next.to) - xOf(next.from) > 4 && next.to - next.from > 100) show(next);
    else describe(event.offsetX, event.offsetY);
  };
  canvas.onpointercancel = () => {
    dragStart = null;
    selection.hidden = true;
  };
  canvas.onpointerleave = () => (tip.hidden = true);
  canvas.ondblclick = showAll.onclick = () => show(whole);
  addEventListener("resize", draw);
  matchMedia("(prefers-color-scheme: dark)").onchange = draw;
  draw();
})();
