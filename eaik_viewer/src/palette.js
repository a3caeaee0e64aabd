const GHOSTS = ['#e8710a', '#1e9e5a', '#9334e6', '#d81b8c', '#0097a7', '#b58b00', '#3f63e0', '#7cb342'];

export const FAILED = '#c62828';

/** The solid arm keeps the robot's own colours; its button is grey. */
export const solutionColour = (rank) => (rank === 0 ? '#39424e' : GHOSTS[(rank - 1) % GHOSTS.length]);
