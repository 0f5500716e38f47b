// Dash loads these files in the order of their names, and finds components in window.swabwise.
window.swabwise = {
  chip: (label, onClick, more) =>
    React.createElement("button", { type: "button", className: "chip", onClick, ...more }, label),
};
