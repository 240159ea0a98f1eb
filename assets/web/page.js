// The calendar page. A date is a YYYY-MM-DD string, and all arithmetic on one is in UTC.

const FIRST_DATE = "0001-01-01";
const RETRY_MS = 2000;
const MOST_RETRIES = 5;
const NEW_DAY_CHECK_MS = 60_000;

const element = (id) => document.getElementById(id);
const toTime = (date) => new Date(`${date}T00:00:00Z`);
const toDate = (time) => time.toISOString().slice(0, 10);
const inWords = (date, parts) => toTime(date).toLocaleDateString("en-GB", { timeZone: "UTC", ...parts });
const monthOf = (date) => date.slice(0, 7);

let today, chosen, shownMonth;

function addDays(date, days) {
  const time = toTime(date);
  time.setUTCDate(time.getUTCDate() + days);
  return toDate(time);
}

// The same day of another month, or that month's last.
function addMonths(date, months) {
  const time = toTime(date);
  const day = time.getUTCDate();
  time.setUTCMonth(time.getUTCMonth() + months + 1, 0);
  time.setUTCDate(Math.min(day, time.getUTCDate()));
  return toDate(time);
}

async function ask(route) {
  const response = await fetch(`api/${route}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function report(error) {
  element("problem").hidden = false;
  element("problem").textContent = `The server did not answer: ${error.message}`;
}

// A busy server refuses a picture, and has time for it a little later.
function load(image, url) {
  let retries = 0;
  image.onerror = () => {
    if (retries++ < MOST_RETRIES) setTimeout(() => image.isConnected && (image.src = image.src), RETRY_MS);
  };
  image.src = url;
}

function dayCell(date) {
  const cell = document.createElement(date <= today ? "a" : "div");
  cell.className = "day";
  if (date <= today) {
    cell.href = `?date=${date}`;
    cell.dataset.date = date;
    cell.ariaLabel = inWords(date, { dateStyle: "full" });
    const image = cell.appendChild(new Image());
    image.alt = "";
    load(image, `api/thumbnail/${date}`);
  }
  cell.appendChild(document.createElement("span")).textContent = Number(date.slice(8));
  return cell;
}

function showMonth() {
  const days = element("days");
  const hadFocus = days.contains(document.activeElement);
  if (shownMonth !== monthOf(chosen)) {
    shownMonth = monthOf(chosen);
    const cells = [];
    for (let date = `${shownMonth}-01`; monthOf(date) === shownMonth; date = addDays(date, 1)) {
      cells.push(dayCell(date));
    }
    cells[0].style.gridColumnStart = toTime(`${shownMonth}-01`).getUTCDay() || 7;
    days.replaceChildren(...cells);
    element("month").textContent = inWords(chosen, { month: "long", year: "numeric" });
    element("earlier").disabled = shownMonth === monthOf(FIRST_DATE);
    element("later").disabled = shownMonth === monthOf(today);
  }
  // The calendar is one stop for the Tab key.
  for (const link of days.querySelectorAll("a")) {
    const isChosen = link.dataset.date === chosen;
    link.ariaCurrent = isChosen ? "date" : null;
    link.tabIndex = isChosen ? 0 : -1;
    if (isChosen && hadFocus) link.focus({ preventScroll: true });
  }
}

async function show(date) {
  chosen = date;
  showMonth();
  load(element("picture"), `api/image/${date}`);
  element("download").href = `api/image/${date}`;
  element("download").download = `daily-fractal-${date}.png`;
  element("date").textContent = inWords(date, { dateStyle: "full" });
  const info = await ask(`info/${date}`);
  if (chosen !== date) return;
  element("problem").hidden = true;
  element("name").textContent = element("picture").alt = info.name;
  element("facts").textContent = [info.formula_text, info.place_name, `${info.palette} palette`].filter(Boolean).join(" · ");
  element("about").textContent = info.about;
  document.title = `${info.name}, ${inWords(date, { dateStyle: "long" })} · Daily Fractal`;
}

// Days to come stay covered.
const withinRange = (date) => (date < FIRST_DATE ? FIRST_DATE : date > today ? today : date);

function showAddress() {
  const date = new URLSearchParams(location.search).get("date");
  const isReal = /^\d{4}-\d\d-\d\d$/.test(date) && !isNaN(toTime(date)) && toDate(toTime(date)) === date;
  return show(isReal ? withinRange(date) : today).catch(report);
}

// Keys replace the address, so that holding one down does not bury the way back.
function go(date, change = "pushState") {
  if (withinRange(date) === chosen) return;
  history[change](null, "", `?date=${withinRange(date)}`);
  showAddress();
}

const KEYS = {
  ArrowLeft: () => addDays(chosen, -1),
  ArrowRight: () => addDays(chosen, 1),
  ArrowUp: () => addDays(chosen, -7),
  ArrowDown: () => addDays(chosen, 7),
  PageUp: (event) => addMonths(chosen, event.shiftKey ? -12 : -1),
  PageDown: (event) => addMonths(chosen, event.shiftKey ? 12 : 1),
  t: () => today,
  T: () => today,
};

function listen() {
  const isForTheBrowser = (event) => event.ctrlKey || event.metaKey || event.altKey;
  addEventListener("keydown", (event) => {
    if (!Object.hasOwn(KEYS, event.key) || isForTheBrowser(event)) return;
    event.preventDefault();
    go(KEYS[event.key](event), "replaceState");
  });
  element("days").addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link || isForTheBrowser(event) || event.shiftKey) return;
    event.preventDefault();
    go(link.dataset.date);
    // On a phone the picture is above the calendar.
    element("picture").scrollIntoView({ block: "nearest", behavior: "smooth" });
  });
  element("earlier").onclick = () => go(addMonths(chosen, -1));
  element("later").onclick = () => go(addMonths(chosen, 1));
  addEventListener("popstate", showAddress);
}

// A page that is left open moves to the new day.
async function followToday() {
  const { date } = await ask("today");
  if (date === today) return;
  if (!today) listen();
  [today, shownMonth] = [date, null];
  await showAddress();
}

followToday().catch(report);
setInterval(() => followToday().catch(report), NEW_DAY_CHECK_MS);
