package phrase

// AToken is what is expected where any token would do.
const AToken = "a token"
