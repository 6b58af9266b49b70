package detect

// PlaceOf lets a test change the order of the readings.
var PlaceOf = &placeOf
