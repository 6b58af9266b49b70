package codec

import "oidlab/codec/internal/detect/evidence"

// SwapPlaces exchanges two rows of the order, until restore is called.
func SwapPlaces(a, b evidence.Place) (restore func()) {
	placeOf = func(e evidence.Evidence) evidence.Place {
		switch e.Place() {
		case a:
			return b
		case b:
			return a
		}
		return e.Place()
	}
	return func() { placeOf = evidence.Evidence.Place }
}
