// The build makes the start-up snapshot from this. It does nothing, since all that is wanted is Node's own modules in
// compiled form. See `engine.mjs`.
