// The build makes a function of each definition in `definitions/`, such as `html` and `css`.
export * from './engine/shipped.generated.js';
