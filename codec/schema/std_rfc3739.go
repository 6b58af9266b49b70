package schema

import _ "embed" // for the module

//go:embed modules/rfc3739.asn
var rfc3739Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc3739Text,
		modules: []string{"PKIXqualified88", "ETSIQCstatementsMod"},
		selections: []selection{
			{"extension", "1.3.6.1.5.5.7.1.2", "BiometricSyntax"},
			{"extension", "1.3.6.1.5.5.7.1.3", "QCStatements"},
			{"statement", "1.3.6.1.5.5.7.11.1", "SemanticsInformation"},
			{"statement", "1.3.6.1.5.5.7.11.2", "SemanticsInformation"},
			{"statement", "0.4.0.1862.1.2", "QcEuLimitValue"},
			{"statement", "0.4.0.1862.1.3", "QcEuRetentionPeriod"},
			{"statement", "0.4.0.1862.1.5", "QcEuPDS"},
			{"statement", "0.4.0.1862.1.6", "QcType"},
			{"statement", "0.4.0.1862.1.7", "QcCClegislation"},
			{"statement", "0.4.0.19495.2", "PSD2QcType"},
			{"attribute", "1.3.6.1.5.5.7.9.1", "DateOfBirth"},
			{"attribute", "1.3.6.1.5.5.7.9.2", "PlaceOfBirth"},
			{"attribute", "1.3.6.1.5.5.7.9.3", "Gender"},
			{"attribute", "1.3.6.1.5.5.7.9.4", "CountryOfCitizenship"},
			{"attribute", "1.3.6.1.5.5.7.9.5", "CountryOfResidence"},
		},
		slots: []slot{
			{"QCStatement.statementInfo", "statementId", "statement"},
		},
	}
})
