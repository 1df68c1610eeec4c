// A range input that reports while it is held, with a box for typed values.
//
// Streamlit abandons a run when a new event arrives, so a stream of events would never get a chart drawn.
// Hence one report is in flight at a time, until the page announces the end of its run; the value
// at release is sent at once, so the last value always wins.

const PATIENCE_MS = 5000;
const SAME_GESTURE_MS = 1000; // key presses this close together share one ghost curve
const LOG_STEPS = 50; // to a decade

// A log slider counts its steps from the marked value, so that it lands on it exactly.
const toPosition = (d, value) => (d.log ? Math.round(LOG_STEPS * Math.log10(value / d.mark)) : value);
const toValue = (d, position) => {
  if (!d.log) return position;
  return position === 0 ? d.mark : Number((d.mark * 10 ** (position / LOG_STEPS)).toPrecision(3));
};

function build(root) {
  const [range, typed, reset] = root.querySelectorAll("input, button");
  const s = { range, typed, reset, held: false, sentAt: 0, movedAt: 0, queued: null, last: null };

  const send = (value, held) => {
    s.queued = null;
    s.sentAt = Date.now();
    s.last = `${s.sentAt}.${Math.random()}`;
    s.setStateValue("move", { id: s.last, value, held, gesture: s.gesture });
  };
  const begin = () => {
    if (!s.moved && Date.now() - s.movedAt > SAME_GESTURE_MS) s.gesture = `${Date.now()}`;
    s.movedAt = Date.now();
  };
  const current = () => toValue(s.data, Number(range.value));
  const release = () => {
    s.held = false;
    if (s.moved) send(current(), false);
    s.moved = false;
  };

  range.onpointerdown = range.onkeydown = () => {
    s.held = true;
  };
  range.onpointerup = range.onkeyup = range.onblur = range.ontouchend = range.ontouchcancel = release;
  range.oninput = () => {
    begin();
    const first = !s.moved;
    s.moved = s.held;
    show(s, String(current()));
    if (first || !s.sentAt || Date.now() - s.sentAt > PATIENCE_MS) send(current(), s.held);
    else s.queued = current();
  };
  typed.oninput = () => {
    s.typing = true;
  };
  typed.onchange = () => {
    s.typing = false;
    begin();
    send(typed.value, false); // as text: the server reads decimal commas, and names what it cannot read
  };
  typed.onblur = () => {
    s.typing = false;
  };
  reset.onclick = () => {
    begin();
    send(s.data.mark, false);
  };
  s.onRunEnd = ({ detail }) => {
    if (!s.sentAt || detail !== s.last) return;
    s.sentAt = 0;
    if (s.queued !== null) send(s.queued, true);
  };
  window.addEventListener("chaingames-run-end", s.onRunEnd);
  return s;
}

function show(s, text) {
  const { range, typed } = s;
  if (!s.typing) typed.value = text;
  range.setAttribute("aria-valuetext", text || "differs between members");
  range.style.setProperty("--filled", (range.value - range.min) / (range.max - range.min));
}

export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".cg-slider");
  const s = Object.assign((root.state ??= build(root)), { data, setStateValue });
  const { range, typed, reset } = s;

  root.querySelector(".cg-name").innerHTML = data.label; // escaped by the server
  root.querySelector(".cg-name").title = data.hint;
  root.querySelector(".cg-fault").textContent = data.fault;
  range.setAttribute("aria-label", data.name);
  typed.setAttribute("aria-label", `${data.name}, typed value`);
  typed.setAttribute("aria-invalid", Boolean(data.fault));
  reset.title = `Reset to ${data.markName}`;
  reset.setAttribute("aria-label", `Reset ${data.name} to ${data.markName}`);
  reset.classList.toggle("cg-idle", data.value === data.mark && !data.fault);

  // The hand is ahead of the server until its last report comes back.
  const ahead = s.moved || (s.sentAt && data.seen !== s.last);
  if (!ahead) {
    range.min = toPosition(data, data.low);
    range.max = toPosition(data, data.high);
    range.step = data.log ? 1 : data.step;
    range.value = toPosition(data, data.value ?? data.mark);
    root.style.setProperty("--mark", (toPosition(data, data.mark) - range.min) / (range.max - range.min));
    show(s, data.text);
  }
  return () => {
    window.removeEventListener("chaingames-run-end", s.onRunEnd);
    delete root.state;
  };
}
