module oidlab

go 1.26
