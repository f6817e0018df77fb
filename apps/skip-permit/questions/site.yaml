type: address
label: What address will the skip be outside?
name: the address
summary: Address
