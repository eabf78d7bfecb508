package main

type automataCommands struct{}
