const SOLUTIONS = ['#2563c9', '#d96a06', '#1e8e52', '#9334e6', '#0089a0', '#c9268a', '#9a7700', '#5d6b7c'];

export const FAILED = '#c62828';

export const solutionColour = (slot) => SOLUTIONS[slot % SOLUTIONS.length];
