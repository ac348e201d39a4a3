const tips = ['Keep your shadow off the water.', 'Wait a minute, and things start to move.', 'Watch the tide.'];
let shown = 0;

// Goes round the tips in order.
window.nextTip = function () {
	return `Tip ${(shown % tips.length) + 1}: ${tips[shown++ % tips.length]}`;
};
