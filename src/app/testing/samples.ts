// For the studio's tests, in Node and in the browser alike.

export const KOCH = 'name: Koch\naxiom: F\nangle: 60\ndepth: 2\nheading: 0\nF -> F+F--F+F\n';

export const textHash = (text) => `#text=${encodeURIComponent(text)}`;
