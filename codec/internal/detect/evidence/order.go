package evidence

// Standing is what a reading may become.
type Standing uint8

// The standings, from the best.
const (
	Decisive    Standing = iota // the answer, and no further reader is tried
	Sound                       // an answer that accounts for the input, so that no search of its parts is needed
	Tentative                   // an answer, failing a better one
	Alternative                 // offered beside the answer, but never the answer
	Closest                     // named in the message when there is no answer
	Hidden                      // shown only when asked for
)

// Row is a row of Order. Evidence is in the first row whose state and cover it has, and whose shape and lead it reaches.
type Row struct {
	State    State
	Shape    Shape
	Cover    Cover // or any wider one
	Lead     Lead
	Standing Standing
}

// Order has the best readings first. Within a row, the earlier reader wins.
var Order = []Row{
	// What announces its form is in that form, even when it is wrong: nothing else in it may stand in.
	{validOrFaulty, Marked, Whole, Nowhere, Decisive},
	// Marked bytes in a wrapper outweigh whatever the wrapper's own lines could be read as.
	{validOrFaulty, Marked, Wrapped, Nowhere, Sound},

	// Look and result agree: a known name, or one whole element with a usual tag.
	{Valid, Typical, Wrapped, Familiar, Sound},
	{Valid, Typical, Wrapped, Nowhere, Sound},
	// A number that has a name, or lengths that add up under an unusual tag, beat a number that merely fits.
	{Valid, Fitting, Wrapped, Familiar, Sound},
	{Valid, Fitting, Wrapped, Nowhere, Sound},

	// A typo in something that looks typical of a form is likelier than a lucky find in a part of it.
	{Faulty, Typical, Wrapped, Nowhere, Sound},
	// Contents octets under no known arc prove nothing, so they count only as the whole input.
	{Valid, Accidental, Wrapped, Nowhere, Tentative},
	// A sure OID in other text beats stray bytes in it, such as a signature that a tool has printed.
	{Valid, Typical, Part, Nowhere, Tentative},
	// Even a doubtful find says more than an error in a form that merely fits.
	{Valid, Fitting, Part, Nowhere, Tentative},
	{Faulty, Fitting, Wrapped, Nowhere, Tentative},

	{Valid, Accidental, Part, Odd, Alternative},
	{Faulty, Accidental, Part, Odd, Closest},
}

// validOrFaulty stands for both in a row.
const validOrFaulty = Faulty + 1

// Place is an index of Order, or len(Order) for evidence in no row. A lower one is better.
type Place int

// Place finds the row of e.
func (e Evidence) Place() Place {
	for i, row := range Order {
		hasState := e.State == row.State || row.State == validOrFaulty
		if hasState && e.Shape >= row.Shape && e.Cover <= row.Cover && e.Lead >= row.Lead {
			return Place(i)
		}
	}
	return Place(len(Order))
}

// Standing says what a reading with this evidence may become.
func (e Evidence) Standing() Standing {
	if place := int(e.Place()); place < len(Order) {
		return Order[place].Standing
	}
	return Hidden
}
