"""The `questions`, and the machinery that turns their parameters into Reports."""
